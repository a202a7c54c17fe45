import { refOf } from "../../browser/dom/refs.page.ts";
import { readErrors, readFields, readHeadings } from "./labels.page.ts";
import { readLinks } from "./link-texts.page.ts";
import { readGeneratedTexts, readPassages, readTitle } from "./prose.page.ts";
import { readSymbolButtons, readSymbolColumns } from "./symbols.page.ts";
import { readTables } from "./tables.page.ts";
import { exposed } from "./worded.page.ts";

export { readOutline } from "./outline.page.ts";

/** Their roles take no name. The engines do not know that this forbids a braille name too. */
const BRAILLE_WITHOUT_ROLE = `:is(p, div, span, b, i, em, strong, code, sub, sup, del, ins):not([role], [tabindex]):is(
  [aria-braillelabel], [aria-brailleroledescription]:not(p))`;

export function readContent() {
  const passages = readPassages();
  return {
    title: readTitle(passages),
    links: readLinks(),
    headings: readHeadings(),
    fields: readFields(),
    errors: readErrors(),
    passages,
    generated: readGeneratedTexts(),
    symbolButtons: readSymbolButtons(),
    symbolColumns: readSymbolColumns(),
    tables: readTables(),
    ignoredBraille: exposed(BRAILLE_WITHOUT_ROLE).map(refOf),
  };
}
