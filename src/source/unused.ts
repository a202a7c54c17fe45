import { basename } from "node:path";
import type { SourceFile } from "./files.ts";
import { SourceText } from "./text.ts";

const COMPONENT = /(^|\/)(components|layouts)\/.*\.(astro|svelte|jsx|tsx)$/;
const LOADED_BY_PATTERN = /(\.glob|\.context|\bimport)\([^)]*(components|layouts)[^)]*[*$,]/;

/** Those of the candidates that are components which no other file names, and so write no page. */
export function unusedAmong(candidates: Set<SourceFile>, files: SourceFile[]): Set<SourceFile> {
  const unused = new Set(
    [...candidates].filter(
      ({ inSource }) =>
        COMPONENT.test(inSource) && !/(^|\/)(pages|app|routes)\/|\/index\.\w+$/.test(inSource),
    ),
  );
  for (const file of files) {
    if (unused.size === 0) break;
    const text = SourceText.read(file)?.text ?? "";
    if (LOADED_BY_PATTERN.test(text)) return new Set();
    for (const each of unused)
      if (each !== file && text.includes(basename(each.path).replace(/\.\w+$/, "")))
        unused.delete(each);
  }
  return unused;
}
