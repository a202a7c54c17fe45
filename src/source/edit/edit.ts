import type { Span } from "../text.ts";

/** New text for one stretch of a file. */
export interface Edit extends Span {
  text: string;
  /** What it sets, such as one attribute of one element. Two edits of one subject must agree. */
  subject: string;
}

/** Why a change cannot be made safely, as a sentence. It costs only that change. */
export class LeftAlone extends Error {
  override name = "LeftAlone";
}

export const NOT_OURS = "The report asks for a change that no fix of the scanner makes.";

export function inOrder(edits: Edit[]): Edit[] {
  return edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
}

/** The edits must not overlap. */
export function withEdits(text: string, edits: Edit[]): string {
  let [result, done] = ["", 0];
  for (const edit of inOrder(edits)) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}
