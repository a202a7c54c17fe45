import { inlineRules } from "../unchanged/styles.page.ts";

/** The code that has no file, and the order of the files. */
export function codeInPage(): { styles: string[]; scripts: string[] } {
  const fileOf = (url: string | null): string => url?.split("?")[0] ?? "";
  const sheets = [...document.styleSheets].map(({ href, media, disabled }) =>
    [fileOf(href), media.mediaText, disabled].join(),
  );
  return {
    styles: [...sheets, ...inlineRules()],
    scripts: [...document.scripts]
      // This is for search engines, and differs on every page.
      .filter(({ type }) => type !== "application/ld+json")
      .map(({ src, text }) => fileOf(src) + text),
  };
}
