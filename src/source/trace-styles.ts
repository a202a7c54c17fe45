import { declarationKey } from "../model/declaration-key.ts";
import type { Declaration, Origin } from "../model/evidence.ts";
import { groupBy } from "../model/group.ts";
import type { SourceFile } from "./files.ts";
import { isStylesheet } from "./languages.ts";
import type { Routes } from "./routes.ts";
import { couldBuild, hasValueOf } from "./styles/compare.ts";
import { declarationsOf, type SourceDeclaration } from "./styles/declarations.ts";
import { type Download, placeIn, sourceMapOf } from "./styles/source-map.ts";
import { SourceText } from "./text.ts";

const MAX_SOURCE_MAPS = 30;

interface Sheet {
  source: SourceText;
  declarations: SourceDeclaration[];
}

/** For each declaration, by its `declarationKey`, the places that may have written it. */
export async function traceStyles(
  all: Declaration[],
  files: SourceFile[],
  routes: Routes,
  download?: Download,
): Promise<Map<string, Origin[]>> {
  const traced = new Map<string, Origin[]>();
  const sheets = new Map<SourceFile, Sheet | undefined>();
  const sheetOf = async (file: SourceFile): Promise<Sheet | undefined> => {
    if (!sheets.has(file)) {
      const source = SourceText.read(file);
      sheets.set(file, source && { source, declarations: await declarationsOf(source) });
    }
    return sheets.get(file);
  };
  const declarations = [...new Map(all.map((each) => [declarationKey(each), each])).values()];
  let maps = 0;
  for (const [url, own] of groupBy(declarations, ({ url }) => url)) {
    const mayHaveMap = download && /\.css\b/.test(url) && maps++ < MAX_SOURCE_MAPS;
    const map = mayHaveMap ? await sourceMapOf(url, download) : undefined;
    const served = routes.servedAt(url);
    for (const declaration of own) {
      const { line, column = 1 } = declaration;
      if (line === undefined) continue;
      const mapped = map && placeIn(map, { line, column }, files);
      if (mapped === "library" && !served) traced.set(declarationKey(declaration), []);
      const places = [
        mapped === "library" ? undefined : mapped,
        served && { file: served, line, column },
      ];
      for (const place of places.filter((each) => each !== undefined)) {
        const sheet = await sheetOf(place.file);
        const origin = sheet && confirmedAt(place, sheet, declaration);
        if (!origin) continue;
        traced.set(declarationKey(declaration), [origin]);
        break;
      }
    }
  }
  const rest = declarations.filter((each) => !traced.has(declarationKey(each)));
  for (const [declaration, origins] of await search(rest, files, routes))
    traced.set(declarationKey(declaration), origins);
  return traced;
}

/** A map may be out of date, so the property must really be there. */
function confirmedAt(
  place: Pick<Origin, "line" | "column">,
  { source, declarations }: Sheet,
  built: Declaration,
): Origin | undefined {
  const offset = source.offsetOf(place);
  const isThere =
    source.file.language === "sass"
      ? source.text.startsWith(`${built.property}:`, offset)
      : declarations.some((each) => each.start === offset && hasValueOf(each, built));
  return isThere ? source.originAt(offset) : undefined;
}

/** With no map to go by: every declaration that a build could have turned into this one. */
async function search(
  wanted: Declaration[],
  files: SourceFile[],
  routes: Routes,
): Promise<Map<Declaration, Origin[]>> {
  const found = new Map(wanted.map((each): [Declaration, Origin[]] => [each, []]));
  const byProperty = groupBy(wanted, ({ property }) => property.toLowerCase());
  const properties = [...byProperty.keys()];
  for (const file of wanted.length > 0 ? files : []) {
    if (file.language === "jsx" || file.language === "typescript") continue;
    const source = SourceText.read(file);
    if (!source || !(isStylesheet(file.language) || /<style\b/i.test(source.text))) continue;
    const lower = source.text.toLowerCase();
    if (![...properties, "@apply"].some((word) => lower.includes(word))) continue;
    for (const written of await declarationsOf(source))
      for (const built of byProperty.get(written.property.toLowerCase()) ?? [])
        if (couldBuild(written, built)) found.get(built)?.push(source.originAt(written.start));
  }
  for (const [{ url }, origins] of found) {
    // A `<style>` that many pages repeat, or a stylesheet that was copied as it is.
    const names = routes.namedLike(url).map(({ name }) => name);
    const own = origins.filter(({ file }) => names.includes(file));
    if (own.length > 0) origins.splice(0, origins.length, ...own);
  }
  return found;
}
