import { type Edit, inOrder, withEdits } from "./edit.ts";
import type { FilePlan } from "./plan.ts";

const CONTEXT = 3;

/** Whole lines that change: from `first` up to, but not including, `end`. */
interface Block {
  first: number;
  end: number;
  edits: Edit[];
}

/** A unified diff, as `git apply` reads it. The edits are known, so nothing has to be compared. */
export function diffOf({ source, edits }: Pick<FilePlan, "source" | "edits">): string {
  const { mark, text, file } = source;
  const lines = linesOf(mark + text);
  const starts = [-mark.length];
  for (const line of lines) starts.push((starts.at(-1) ?? 0) + line.length);
  let shift = 0;
  const hunks = runsOf(blocksOf(edits, starts)).map((blocks) => {
    const first = Math.max(0, (blocks[0]?.first ?? 0) - CONTEXT);
    const end = Math.min(lines.length, (blocks.at(-1)?.end ?? 0) + CONTEXT);
    let [body, next, added] = ["", first, 0];
    for (const block of blocks) {
      const old = lines.slice(block.first, block.end);
      const offset = starts[block.first] ?? 0;
      const moved = block.edits.map((edit) => ({
        ...edit,
        start: edit.start - offset,
        end: edit.end - offset,
      }));
      const changed = linesOf(withEdits(old.join(""), moved));
      // A rule that is added after a line leaves that line as it is.
      const kept = old[0] === changed[0] ? 1 : 0;
      body += marked(" ", lines.slice(next, block.first + kept));
      body += marked("-", old.slice(kept)) + marked("+", changed.slice(kept));
      added += changed.length - old.length;
      next = block.end;
    }
    const header = `@@ -${first + 1},${end - first} +${first + 1 + shift},${end - first + added} @@\n`;
    shift += added;
    return header + body + marked(" ", lines.slice(next, end));
  });
  // A tab marks the end of a name that has a space in it.
  const name = file.name.includes(" ") ? `${file.name}\t` : file.name;
  return `--- a/${name}\n+++ b/${name}\n${hunks.join("")}`;
}

function blocksOf(edits: Edit[], starts: number[]): Block[] {
  const lineAt = (offset: number): number =>
    Math.min(
      starts.length - 2,
      starts.findLastIndex((start) => start <= offset),
    );
  const blocks: Block[] = [];
  for (const edit of inOrder(edits)) {
    const [first, end] = [lineAt(edit.start), lineAt(edit.end) + 1];
    const last = blocks.at(-1);
    if (last && first <= last.end) Object.assign(last, { end, edits: [...last.edits, edit] });
    else blocks.push({ first, end, edits: [edit] });
  }
  return blocks;
}

/** Blocks whose context would meet share a hunk. */
function runsOf(blocks: Block[]): Block[][] {
  const runs: Block[][] = [];
  for (const block of blocks) {
    const run = runs.at(-1);
    if (run && block.first - (run.at(-1)?.end ?? 0) <= CONTEXT * 2) run.push(block);
    else runs.push([block]);
  }
  return runs;
}

function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

function marked(sign: string, lines: string[]): string {
  return lines
    .map((line) => sign + (line.endsWith("\n") ? line : `${line}\n\\ No newline at end of file\n`))
    .join("");
}
