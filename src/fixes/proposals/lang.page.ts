import { type Change, changeAttributes } from "./change.page.ts";

export interface PageLanguage {
  tag: string;
  /** The fix's summary, which names the evidence. */
  summary: string;
}

export function fixLang(root: Element, language: PageLanguage | null): Change | undefined {
  if (!language) return undefined;
  return { ...changeAttributes(root, { lang: language.tag }, language.summary), reach: "self" };
}

/** Wherever else the page names its language, the most telling first. */
export function languageHints(): string[] {
  const root = document.documentElement;
  const metas = root.querySelectorAll(
    "meta[http-equiv=content-language i], meta[property='og:locale'], meta[name=language i], meta[name='dc.language' i]",
  );
  return [
    root.getAttribute("lang"),
    root.getAttribute("xml:lang"),
    document.body?.getAttribute("lang"),
    ...[...metas].map((meta) => meta.getAttribute("content")),
  ].flatMap((hint) => hint?.trim().slice(0, 35) ?? []);
}
