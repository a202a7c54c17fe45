import type { SourcePosition } from "../../model/evidence.ts";

const EXTRACT_LENGTH = 160;

/** A page's or a stylesheet's text. Lines and columns count from 1, in UTF-16 units. */
export class SourceText {
  readonly url: string;
  readonly text: string;
  private readonly lineStarts = [0];

  constructor(url: string, text: string) {
    this.url = url;
    this.text = text;
    for (const { index, 0: ending } of text.matchAll(/\r\n?|\n/g)) {
      this.lineStarts.push(index + ending.length);
    }
  }

  offsetOf(line: number, column: number): number {
    const start = this.lineStarts[line - 1] ?? this.text.length;
    return Math.min(start + Math.max(0, column - 1), this.lineStarts[line] ?? this.text.length);
  }

  positionOf(offset: number): SourcePosition {
    let [low, high] = [0, this.lineStarts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if ((this.lineStarts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { url: this.url, line: low + 1, column: offset - (this.lineStarts[low] ?? 0) + 1 };
  }
}

/** On one line, and short enough to read. */
export function shorten(text: string): string {
  const start = text.slice(0, EXTRACT_LENGTH * 10);
  const line = start.replace(/\s+/g, " ").trim();
  const isWhole = line.length <= EXTRACT_LENGTH && start.length === text.length;
  return (isWhole ? line : `${line.slice(0, EXTRACT_LENGTH - 1)}…`).toWellFormed();
}
