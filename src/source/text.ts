import { isUtf8 } from "node:buffer";
import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { debugError } from "../model/debug-log.ts";
import type { Origin } from "../model/evidence.ts";
import type { SourceFile } from "./files.ts";

const MAX_BYTES = 2_000_000;

/** `latin1` stands for any encoding but these: it keeps every byte as it is. */
type Encoding = "utf8" | "utf16le" | "utf16be" | "latin1";

export interface Span {
  start: number;
  end: number;
}

/** A file's text, from which exactly the same bytes can be made again. */
export class SourceText {
  readonly file: SourceFile;
  readonly bytes: Buffer;
  readonly encoding: Encoding;
  /** Without the byte order mark, which editors do not count as a column. */
  readonly text: string;
  readonly mark: "\ufeff" | "";
  private lineStarts?: number[];

  /** Undefined for a file that is too large to be written by hand, or cannot be read. */
  static read(file: SourceFile): SourceText | undefined {
    try {
      if (statSync(file.path).size > MAX_BYTES) return undefined;
      return new SourceText(file, readFileSync(file.path));
    } catch (error) {
      debugError(`${file.name} could not be read`, error);
      return undefined;
    }
  }

  private constructor(file: SourceFile, bytes: Buffer) {
    this.file = file;
    this.bytes = bytes;
    this.encoding = encodingOf(bytes);
    const whole =
      this.encoding === "utf16be"
        ? Buffer.from(bytes).swap16().toString("utf16le")
        : bytes.toString(this.encoding);
    this.mark = whole.startsWith("\ufeff") ? "\ufeff" : "";
    this.text = whole.slice(this.mark.length);
  }

  get hash(): string {
    return createHash("sha256").update(this.bytes).digest("hex");
  }

  encode(text: string): Buffer {
    return this.encoding === "utf16be"
      ? Buffer.from(this.mark + text, "utf16le").swap16()
      : Buffer.from(this.mark + text, this.encoding);
  }

  originAt(offset: number): Origin {
    const starts = this.starts();
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle;
    }
    return { file: this.file.name, line: low + 1, column: offset - (starts[low] ?? 0) + 1 };
  }

  offsetOf({ line, column }: Pick<Origin, "line" | "column">): number {
    return (this.starts()[line - 1] ?? this.text.length) + column - 1;
  }

  private starts(): number[] {
    this.lineStarts ??= [
      0,
      ...Array.from(this.text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length),
    ];
    return this.lineStarts;
  }
}

function encodingOf(bytes: Buffer): Encoding {
  const isWide = bytes.length % 2 === 0;
  if (isWide && bytes[0] === 0xff && bytes[1] === 0xfe) return "utf16le";
  if (isWide && bytes[0] === 0xfe && bytes[1] === 0xff) return "utf16be";
  return isUtf8(bytes) ? "utf8" : "latin1";
}
