// A job that has installed only some packages runs this at its first PDF. The parsers go into
// `dist/node_modules`, so that the packages which the running scan has loaded stay as they are.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { installPart, PART, readJson } from "./install-part.js";
import { needsOfPdfReader } from "./needs.js";

process.chdir(dirname(dirname(fileURLToPath(import.meta.url))));

const missing = needsOfPdfReader().filter((name) => !readJson(PART).includes(name));
const isThere = (name) => existsSync(join("dist", "node_modules", name));
if (!missing.every(isThere) && !installPart(missing, "dist")) process.exit(1);
