import { InputError } from "../model/errors.ts";
import { ENGINE_IDS, SCHEDULES, type Schedule, WEEKDAYS } from "../model/vocabulary.ts";
import { quote } from "./options.ts";
import { cleanText } from "./text.ts";

export interface Title {
  /** Without the prefix and keywords. It may still hold credentials. */
  text: string;
  /** In lower case. */
  keywords: string[];
  extraWaitSeconds: number;
}

const MAX_EXTRA_WAIT_SECONDS = 300;

const PREFIX = new RegExp(`^(scan|weekly|monthly|quarterly|(?:${WEEKDAYS.join("|")})s?):`, "i");
const KEYWORDS = [...ENGINE_IDS, "all", "mobile", "validate", "remediate"].map((word) =>
  word.toUpperCase(),
);
const DASH = /^[-–—|,+&/:]+$/;

export function hasScanPrefix(title: string): boolean {
  return PREFIX.test(cleanText(title).trim());
}

export function scheduleOf(title: string): Schedule | null {
  const prefix = PREFIX.exec(cleanText(title).trim())?.[1]?.toLowerCase();
  return SCHEDULES.find((schedule) => prefix?.startsWith(schedule)) ?? null;
}

export function parseTitle(title: string): Title {
  const words = cleanText(title)
    .trim()
    .replace(PREFIX, "")
    .replace(/(?<!\S)TIME: (?=\d+(?!\S))/g, "TIME:")
    .split(/\s+/)
    .filter(Boolean);
  const keywords = words.flatMap(keywordsIn);
  const time = keywords.findLast((keyword) => keyword.startsWith("TIME:"));
  return {
    text: withoutKeywords(words).join(" "),
    keywords: keywords.map((keyword) => keyword.toLowerCase()),
    extraWaitSeconds: time ? parseWait(time) : 0,
  };
}

/** `(AXE+ALFA)` is keywords. `ALL-STAR` and an address that holds `/ALL/` are not. */
function keywordsIn(word: string): string[] {
  if (/^TIME:[-+.\d]/.test(word) && !word.includes(",")) return [word.replace(/[.;]$/, "")];
  const parts = word.split(/[-–—,;+&/|()[\].!]/).filter(Boolean);
  const isKeyword = (part: string): boolean => KEYWORDS.includes(part) || /^TIME:./.test(part);
  return parts.every(isKeyword) ? parts : [];
}

function withoutKeywords(words: string[]): string[] {
  const kept: string[] = [];
  for (const word of words.filter((each) => keywordsIn(each).length === 0)) {
    const dangles = DASH.test(word) && DASH.test(kept.at(-1) ?? "-");
    if (!dangles) kept.push(word);
  }
  return DASH.test(kept.at(-1) ?? "") ? kept.slice(0, -1) : kept;
}

function parseWait(keyword: string): number {
  const seconds = Number(/^TIME:(\d+)s?$/.exec(keyword)?.[1]);
  if (seconds <= MAX_EXTRA_WAIT_SECONDS) return seconds;
  throw new InputError(
    `TIME takes a whole number of seconds from 0 to ${MAX_EXTRA_WAIT_SECONDS}, as in TIME:10, not ${quote(keyword)}.`,
  );
}
