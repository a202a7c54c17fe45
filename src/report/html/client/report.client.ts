import { unpack } from "../pack.ts";
import type { PageData } from "../page-data.ts";
import { startAids } from "./aids.tsx";
import { startAltEditor } from "./alt-editor.tsx";
import { startAnswering } from "./answers/answering.ts";
import { byId } from "./dom.ts";
import { Explorer } from "./explorer.tsx";
import { hideMissingPictures } from "./pictures.ts";
import { dropIdleTabStops } from "./tables.ts";
import { wire } from "./wiring.ts";

const page = unpack<PageData>(byId("page-data").textContent);
const watchTables = dropIdleTabStops();
hideMissingPictures();
startAids();
const explorer = new Explorer(page);
explorer.onChange(watchTables);
const navigation = wire(explorer);
startAltEditor(explorer);
// Kept answers move cards, so the address is followed after them.
Promise.resolve(page.audit && startAnswering(explorer, page.audit)).finally(() =>
  navigation.start(),
);
