import { FlattenMap, originalPositionFor, type TraceMap } from "@jridgewell/trace-mapping";
import { logged } from "../../model/debug-log.ts";
import type { SourceFile } from "../files.ts";
import { decoded } from "../match/addresses.ts";

/** The text at an address of the scanned site. It rejects if there is none. */
export type Download = (url: string) => Promise<string>;

export interface MappedPlace {
  file: SourceFile;
  line: number;
  column: number;
}

/** The map that a stylesheet names, if it is in the stylesheet or on the same site. */
export async function sourceMapOf(url: string, download: Download): Promise<TraceMap | undefined> {
  const read = async (): Promise<TraceMap | undefined> => {
    const address = [...(await download(url)).matchAll(/\/\*# sourceMappingURL=(\S+?)\s*\*\//g)].at(
      -1,
    )?.[1];
    if (!address) return undefined;
    const [, header, data = ""] = /^data:([^,]*),(.*)$/s.exec(address) ?? [];
    if (header !== undefined)
      return FlattenMap(
        header.endsWith("base64") ? Buffer.from(data, "base64").toString() : decoded(data),
      );
    const target = new URL(address, url);
    return target.origin === new URL(url).origin
      ? FlattenMap(await download(target.href))
      : undefined;
  };
  return (await read().catch(logged(`no source map could be read for ${url}`))) ?? undefined;
}

/**
 * Where a place in a stylesheet came from. `library` is code that the site installed. A map's paths
 * are relative to where it was built, so the file is the one that shares most of the path's end.
 */
export function placeIn(
  map: TraceMap,
  built: { line: number; column: number },
  files: SourceFile[],
): MappedPlace | "library" | undefined {
  const { source, line, column } = originalPositionFor(map, {
    line: built.line,
    column: built.column - 1,
  });
  if (source === null) return undefined;
  const steps = decoded(source).replace(/\?.*/s, "").split(/[\\/]/);
  if (steps.includes("node_modules")) return "library";
  let matching: SourceFile[] = [];
  for (let length = 1; length <= steps.length; length++) {
    const end = `/${steps.slice(-length).join("/")}`;
    const narrower = (length === 1 ? files : matching).filter(({ inSource }) =>
      `/${inSource}`.endsWith(end),
    );
    if (narrower.length === 0) break;
    matching = narrower;
  }
  const [file, another] = matching;
  return file && !another ? { file, line, column: column + 1 } : undefined;
}
