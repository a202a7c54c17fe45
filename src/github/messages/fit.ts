import { clip } from "../../model/clip.ts";
import type { RejectedUrl } from "../../model/request.ts";
import {
  type Block,
  code,
  heading,
  type Inline,
  markdown,
  paragraph,
  table,
} from "../../report/markdown/blocks.ts";
import { number } from "../../report/wording.ts";

/** GitHub takes 65,536 characters in a comment. The rest is room for our marker. */
const MOST_CHARACTERS = 65_000;
const LONGEST_CELL = 300;

export type Blocks = (Block | false | undefined)[];

/** The fullest message that fits in a comment. `write` is told how many rows a list may have. */
export function fitted(write: (rows: number) => Blocks, rows = 25): string {
  const text = markdown(write(rows));
  if (text.length <= MOST_CHARACTERS || rows === 0) return text;
  return fitted(write, Math.floor(rows / 2));
}

export function short(text: string): string {
  return clip(text, LONGEST_CELL);
}

/** A table under a heading, which says so if it is cut short. Nothing if there are no rows. */
export function section(title: string, header: string[], all: Inline[][], rows: number): Blocks {
  if (all.length === 0) return [];
  return [
    heading(3, `${title} (${number(all.length)})`),
    rows > 0 && table(header, all.slice(0, rows)),
    all.length > rows && paragraph(`${number(all.length - rows)} more are not listed here.`),
  ];
}

export function rejectedSection(rejected: RejectedUrl[], rows: number): Blocks {
  const all = rejected.map(({ input, reason }) => [code(short(input)), short(reason)]);
  return section("Addresses rejected", ["Address", "Reason"], all, rows);
}
