import { readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, resolve, sep } from "node:path";
import { type Attribute, isComputed } from "../markup/element.ts";
import type { SourceText } from "../text.ts";

const IMAGE = String.raw`([^"'\n]+\.(?:png|jpe?g|gif|svg|webp|avif|ico))(?:\?\w+)?`;
const IMPORT = new RegExp(String.raw`\bimport\s+(\w+)\s+from\s+["']${IMAGE}["']`, "gi");
const QUOTED_IMAGE = new RegExp(`["']${IMAGE}["']`, "i");
const HAS_CHOICE = /\?|\|\||&&|\+|~|\$\{|\b(if|or|default)\b/;
/** Builds put only small files into the page. */
const MAX_INLINED_BYTES = 100_000;

const importsByFile = new WeakMap<SourceText, Map<string, string>>();

/**
 * The one file that a `src` always shows: written out, imported, or given to a helper as in
 * `{{ "/a.png" | url }}`. Only its folder may be computed.
 */
export function imageFileOf(
  { value, code = "" }: Attribute,
  source: SourceText,
): string | undefined {
  if (!isComputed(value.slice(value.lastIndexOf("/") + 1))) return value;
  const variable = /^[\s="'{]*(\w+)(?:\.src)?[\s"'}]*$/.exec(code)?.[1];
  if (variable) return importsOf(source).get(variable);
  const expression = code.replace(/^\s*=\s*["']?|<\?(php|=)?|\?>/g, "");
  if (HAS_CHOICE.test(expression.replace(QUOTED_IMAGE, ""))) return undefined;
  return QUOTED_IMAGE.exec(expression)?.[1];
}

/** The bytes of an image that is named relative to a source file, and lies in the source folder. */
export function imageBytes(address: string, { file }: SourceText): Buffer | undefined {
  try {
    const path = realpathSync(resolve(dirname(file.path), address));
    const root = file.path.slice(0, -file.inSource.length - 1);
    const found = statSync(path);
    const isUsable =
      path.startsWith(root + sep) && found.isFile() && found.size <= MAX_INLINED_BYTES;
    return isUsable ? readFileSync(path) : undefined;
  } catch {
    return undefined;
  }
}

function importsOf(source: SourceText): Map<string, string> {
  const imports =
    importsByFile.get(source) ??
    new Map(Array.from(source.text.matchAll(IMPORT), ([, name = "", file = ""]) => [name, file]));
  importsByFile.set(source, imports);
  return imports;
}
