import { unpack } from "../pack.ts";
import type { PageData } from "../page-data.ts";
import { byId } from "./dom.ts";
import { Explorer } from "./explorer.tsx";
import { hideMissingPictures } from "./pictures.ts";
import { dropIdleTabStops } from "./tables.ts";
import { wire } from "./wiring.ts";

const page = unpack<PageData>(byId("page-data").textContent);
dropIdleTabStops();
hideMissingPictures();
if (page.listing.sections.length > 0) wire(new Explorer(page));
