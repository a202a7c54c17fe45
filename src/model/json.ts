import { InputError, messageOf } from "./errors.ts";

/** Far more than any real file has, and far less than would overflow the stack of later code. */
const MAX_DEPTH = 64;

/** Parses JSON that a person wrote, and names the line of a mistake. */
export function parseJson(text: string, name: string): unknown {
  const value = parseOrExplain(text, name);
  if (!isTooDeep(value, MAX_DEPTH)) return value;
  throw new InputError(
    `${name} is nested more than ${MAX_DEPTH} levels deep. Remove the extra brackets.`,
  );
}

function isTooDeep(value: unknown, room: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return room === 0 || Object.values(value).some((inner) => isTooDeep(inner, room - 1));
}

function parseOrExplain(text: string, name: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const lines = text.slice(0, firstMistake(text)).split("\n");
    throw new InputError(
      `${name} is not valid JSON at line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}. ` +
        "Look there for a missing or extra comma or bracket, a comment, a lone backslash, " +
        'or quotes other than ".',
    );
  }
}

/** V8 gives no position for some mistakes, so this seeks the longest start that is sound. */
function firstMistake(text: string): number {
  let sound = 0;
  let broken = text.length + 1;
  while (broken - sound > 1) {
    const middle = Math.floor((sound + broken) / 2);
    if (couldContinue(text.slice(0, middle))) sound = middle;
    else broken = middle;
  }
  return sound;
}

function couldContinue(start: string): boolean {
  try {
    JSON.parse(start);
    return true;
  } catch (error) {
    const message = messageOf(error);
    const position = /at position (\d+)/.exec(message)?.[1];
    return message.startsWith("Unexpected end") || Number(position) >= start.length;
  }
}
