import { type DigestCache, digestOfBytes } from "../../browser/chrome/file-digests.ts";
import { pageScript } from "../../browser/chrome/page-script.ts";
import type { LoadedPage } from "../../browser/load/load-page.ts";
import { withoutTokens } from "../unchanged/tokens.ts";

const script = pageScript<typeof import("./page-files.page.ts")>("page-files");

/** Digests of all of a page's code, since any script or rule may reach any component. */
export interface PageFiles {
  styles: string;
  /** With the data that they fetched. */
  scripts: string;
}

/** Undefined if some file cannot be read. */
export async function filesOf(
  { top, finalUrl }: LoadedPage,
  cache: DigestCache,
): Promise<PageFiles | undefined> {
  const { digests } = top.tab.traffic;
  const [inPage, styles, scripts] = await Promise.all([
    top.call(script, "codeInPage"),
    digests.list(cache, ["Stylesheet"]),
    digests.list(cache, ["Script", "XHR", "Fetch"]),
  ]);
  if (!styles || !scripts) return undefined;
  const digestOf = (inOrder: string[], files: string[]): string =>
    digestOfBytes(Buffer.from(JSON.stringify([new URL(finalUrl).origin, inOrder, files.sort()])));
  return {
    styles: digestOf(inPage.styles, styles),
    scripts: digestOf(inPage.scripts.map(withoutTokens), scripts),
  };
}
