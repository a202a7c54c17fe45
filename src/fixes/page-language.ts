import type { Frame } from "../browser/chrome/frame.ts";
import { pageScript } from "../browser/chrome/page-script.ts";
import { Detector } from "../checks/language/detector.ts";
import type { PageLanguage } from "./proposals/lang.page.ts";
import { fixesScript } from "./script.ts";

const textScript = pageScript<typeof import("../checks/language/language.page.ts")>("language");

const MAX_CHARACTERS = 10_000;
const LEAST_WORDS = 5;
const NAMES = new Intl.DisplayNames("en-GB", { type: "language", fallback: "none" });

/**
 * The language that a page should declare, or null if nothing shows it. A hint in its markup is
 * more exact (`en-GB`) than its text, but may be left over from a template, so the text can veto it.
 */
export async function pageLanguage(top: Frame): Promise<PageLanguage | null> {
  const detector = await Detector.load();
  const { parts } = await top.call(textScript, "readParts", MAX_CHARACTERS);
  const texts = parts.find(({ isRoot }) => isRoot)?.passages.map(({ text }) => text) ?? [];
  const hints = (await top.call(fixesScript, "languageHints")).flatMap(asLanguageTag);
  const hint = hints.find((tag) => {
    const code = detector.codeOf(tag);
    return !code || !detector.otherLanguage(texts, code, LEAST_WORDS);
  });
  const tag = hint ?? detector.otherLanguage(texts, "", LEAST_WORDS);
  if (!tag) return null;
  const evidence = hint ? "its own markup says" : "its text appears to be";
  return { tag, summary: `Declare the page as ${NAMES.of(tag) ?? tag}, as ${evidence}.` };
}

/** Takes `en_GB` for `en-GB` and `deu` for `de`, and nothing that names no language. */
function asLanguageTag(hint: string): string[] {
  try {
    const { baseName, language } = new Intl.Locale(hint.replaceAll("_", "-"));
    return NAMES.of(language) ? [baseName] : [];
  } catch {
    return [];
  }
}
