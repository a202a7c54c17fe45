import { unpack } from "../pack.ts";
import type { PageData } from "../page-data.ts";
import { startAids } from "./aids.tsx";
import { startAltEditor } from "./alt-editor.tsx";
import { byId } from "./dom.ts";
import { Explorer } from "./explorer.tsx";
import { hideMissingPictures } from "./pictures.ts";
import { dropIdleTabStops } from "./tables.ts";
import { wire } from "./wiring.ts";

const page = unpack<PageData>(byId("page-data").textContent);
const watchTables = dropIdleTabStops();
hideMissingPictures();
startAids();
if (page.listing.sections.length > 0) {
  const explorer = new Explorer(page);
  explorer.onChange(watchTables);
  wire(explorer);
  startAltEditor(explorer);
}
