import { bareAddress } from "./bare-host.ts";
import { holdsSignIn } from "./credentials.ts";
import { addressIn } from "./word-address.ts";

export interface Word {
  text: string;
  /** The spaces and marks between it and the next word. */
  gap: string;
}

const WORD_AND_GAP = /([^\s<>"`“”„«»‘—，、；。（）]+)([\s<>"`“”„«»‘—，、；。（）]*)/g;
const BEFORE_NEXT_URL = /(?<=[,;|])(?=[([*_']{0,3}(?:https?:\/\/|www\.))/i;
/** After a separator, or between two brackets as in `[Home](example.org)`. */
const BETWEEN_PIECES = /(?<=[,;|])|(?<=[)\]])(?=[([])/;

/** The words of a line. A comma, semicolon or bar ends one, unless it is part of an address. */
export function wordsOf(line: string): Word[] {
  return [...line.matchAll(WORD_AND_GAP)].flatMap(([, run = "", gap = ""]) =>
    run
      .split(BEFORE_NEXT_URL)
      .flatMap((part) => (holdsSignIn(part) ? part : splitAtSeparators(part)))
      .map((text, index, all) => ({ text, gap: index === all.length - 1 ? gap : "" })),
  );
}

export function endsItem({ text, gap }: Word): boolean {
  return /[,;|]$/.test(text) || /[,;|，、；]/.test(gap);
}

/** Hosts that stayed in a query, as in `?page=2,example.com`, but may be the next of a list. */
export function hostsAfterQueryComma(address: string): string[] {
  const query = /^[^?#]*\?([^#]*)/.exec(address)?.[1] ?? "";
  return query.split("&").flatMap((parameter) => {
    const [first = "", ...more] = parameter.slice(parameter.indexOf("=") + 1).split(/[,;|]/);
    return addressIn(first) ? [] : more.filter(bareAddress);
  });
}

function splitAtSeparators(run: string): string[] {
  const words: string[] = [];
  /** The last word's address, if it has a path or a query that may go on after a separator. */
  let open: string | null = null;
  let isInQuery = false;
  for (const piece of run.split(BETWEEN_PIECES)) {
    const address = addressIn(piece);
    const startsWord = !open || (address && (!isInQuery || followsQuery(address, open)));
    if (startsWord) {
      words.push(piece);
      open = address && /[^/:][/?#]/.test(address) ? address : null;
      isInQuery = false;
    } else words[words.length - 1] += piece;
    if (/[?#]/.test(piece)) isInQuery = piece.lastIndexOf("?") > piece.lastIndexOf("#");
  }
  return words;
}

/** A query may list hosts. So it ends only before a page that is written like the one before it. */
function followsQuery(address: string, before: string): boolean {
  if (bareAddress(address) !== "sure") return false;
  const [host] = address.split(/[/?#]/);
  return bareAddress(before) !== null || before.split(/[/?#]/, 3)[2] === host;
}
