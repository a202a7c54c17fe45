import type { RejectedUrl } from "../model/request.ts";
import { bareAddress, holdsHostName, isSoftwareName } from "./bare-host.ts";
import { publicText } from "./credentials.ts";
import { withoutMarkup } from "./markup.ts";
import { joinSpacedAddresses } from "./spaced-address.ts";
import { shorten } from "./text.ts";
import { checkUrls } from "./url.ts";
import { addressIn, withoutPunctuation } from "./word-address.ts";
import { endsItem, hostsAfterQueryComma, type Word, wordsOf } from "./words.ts";

export interface Found {
  /** In order, as they were written. `checkUrls` judges them. */
  urls: string[];
  /** What may have been meant as an address, with the reason why it was not read as one. */
  unread: RejectedUrl[];
}

const REASONS = {
  inSentence:
    "It seems to be part of a sentence. To scan it, put it on a line of its own, or start it with https://.",
  noHost: "It does not start with a known host name. Write it like https://www.example.org/page.",
  hasSpaces:
    "It was read only up to its first space. If it is one address, write each space as %20.",
  inQuery: "It was read as part of the query before it. To scan it too, put a space before it.",
};

const ATTACHMENT =
  /^https:\/\/(github\.com\/(user-attachments|[^/]+\/[^/]+\/assets)|(private-)?user-images\.githubusercontent\.com)\//i;
/** A path, a file's name, a name with an unknown ending or with a port, or an IPv6 address. */
const INCOMPLETE =
  /^\/[\p{L}\p{N}]|[^.]\.\p{L}{2,}([/:?#]|$)|^\p{L}[\w-]*:\d+(\/|$)|^[\da-f:]*::/iu;

/** A word of a line that is more than punctuation, a number or "and". */
interface Term extends Word {
  address: string | null;
  kind: "address" | "incomplete" | "prose";
  /** Counts the commas and other separators before it. */
  item: number;
}

/** The addresses in clean text. */
export function findAddresses(text: string): Found {
  const lines = withoutMarkup(text)
    .split("\n")
    .flatMap((line) => line.split(line.trimStart().startsWith("|") ? /[|\t]/ : "\t"));
  return joinFound(lines.map(addressesInLine));
}

export function findUrls(text: string): string[] {
  return findAddresses(text).urls;
}

export function joinFound(parts: Found[]): Found {
  return { urls: parts.flatMap(({ urls }) => urls), unread: parts.flatMap(({ unread }) => unread) };
}

export function unread(text: string, reason: string): RejectedUrl {
  return { input: shorten(publicText(text), 300), reason };
}

/** Each entry once, and none for an address that is scanned because it is also listed. */
export function stillUnread(entries: RejectedUrl[], scanned: string[]): RejectedUrl[] {
  const known = new Set(scanned);
  return [...new Map(entries.map((entry) => [entry.input, entry])).values()].filter(
    ({ input }) => !known.has(checkUrls([input]).urls[0] ?? ""),
  );
}

function addressesInLine(line: string): Found {
  const { words, unsure } = joinSpacedAddresses(wordsOf(line.replace(/^[\s>*+-]*\[[xX]\]/, "")));
  const terms = termsOf(words);
  const isList = 2 * terms.filter(({ kind }) => kind === "prose").length < terms.length;
  const found: Found = { urls: [], unread: unsure.map((text) => unread(text, REASONS.hasSpaces)) };
  const report = (text: string, reason: string): number => found.unread.push(unread(text, reason));
  for (const [index, term] of terms.entries()) {
    const { text, address, kind } = term;
    if (!address) {
      const isMeant = (isList && kind === "incomplete") || hidesHost(text);
      if (isMeant) report(withoutPunctuation(text) || text, REASONS.noHost);
    } else if (bareAddress(address) === "likely" && !(isList && standsApart(terms, index, term))) {
      report(address, REASONS.inSentence);
    } else if (!ATTACHMENT.test(address)) {
      found.urls.push(address);
      for (const host of hostsAfterQueryComma(address)) report(host, REASONS.inQuery);
      for (const rest of text.split(address).filter(hidesHost)) report(rest, REASONS.noHost);
    }
  }
  return found;
}

function termsOf(words: Word[]): Term[] {
  let item = 0;
  return words.flatMap((word) => {
    const address = addressIn(word.text);
    const kind = address ? "address" : isIncomplete(word.text) ? "incomplete" : "prose";
    const term: Term = { ...word, address, kind, item };
    if (endsItem(word)) item++;
    return kind === "prose" && (!/\p{L}/u.test(word.text) || word.text === "and") ? [] : term;
  });
}

/** Next to another address, or with no ordinary word beside it between the same commas. */
function standsApart(terms: Term[], index: number, { item }: Term): boolean {
  const neighbours = [terms[index - 1], terms[index + 1]];
  return (
    neighbours.some((other) => other?.kind === "address") ||
    !neighbours.some((other) => other?.kind === "prose" && other.item === item)
  );
}

function isIncomplete(word: string): boolean {
  const text = withoutPunctuation(word);
  return !text.includes("@") && !isSoftwareName(text) && INCOMPLETE.test(text);
}

/** An email address is no web address. */
function hidesHost(text: string): boolean {
  return !text.includes("@") && holdsHostName(text);
}
