import { InputError } from "../model/errors.ts";
import type { Request } from "../model/request.ts";
import { quote } from "./options.ts";

const LONGEST_GLOB = 200;

export function parseGlob(text: string): string {
  if (text.length > 0 && text.length <= LONGEST_GLOB && !/^\w+:\/\/|\s/.test(text)) return text;
  throw new InputError(
    `Only and Skip take a path, such as /news/** or **/print.html, not ${quote(text)}.`,
  );
}

/** Whether a request's `only` and `skip` leave a page in. */
export function keepsPage(
  { only = [], skip = [] }: Pick<Request, "only" | "skip">,
  url: string,
): boolean {
  if (only.length + skip.length === 0) return true;
  const segments = readable(new URL(url).pathname).split("/").slice(1);
  const matches = (glob: string): boolean => {
    const parts = readable(glob)
      .replace(/^\/|\/$/g, "")
      .split("/");
    // "*.pdf" means any folder, and a folder stands for all that is in it.
    const anywhere = /^[^/]*\*[^/]*$/.test(glob) ? ["**"] : [];
    if (glob === "/") return segments.join("") === "" || /^index\.html?$/.test(segments.join("/"));
    return matchesAll(
      [...anywhere, ...parts, "**"],
      segments,
      (part) => part === "**",
      matchesSegment,
    );
  };
  return !skip.some(matches) && (only.length === 0 || only.some(matches));
}

function matchesSegment(glob: string, segment: string): boolean {
  return matchesAll(
    [...glob],
    [...segment],
    (part) => part === "*",
    (part, letter) => part === "?" || part === letter,
  );
}

/** Wildcard matching without backtracking, so that no pattern can make it slow. */
function matchesAll(
  parts: string[],
  items: string[],
  isAny: (part: string) => boolean,
  fits: (part: string, item: string) => boolean,
): boolean {
  let reached = [true, ...items.map(() => false)];
  for (const part of parts) {
    const first = reached.indexOf(true);
    if (first < 0) return false;
    reached = reached.map((_, end) =>
      isAny(part)
        ? end >= first
        : end > 0 && reached[end - 1] === true && fits(part, items[end - 1] ?? ""),
    );
  }
  return reached.at(-1) === true;
}

function readable(path: string): string {
  try {
    return decodeURI(path);
  } catch {
    return path;
  }
}
