import { pageScript } from "../browser/chrome/page-script.ts";
import { type Engine, resolveFile, versionOf } from "./engine.ts";
import { inPageEngine } from "./in-page.ts";

const BUNDLE = "accessibility-checker-engine/ace.js";

const script = pageScript<typeof import("./equal-access.page.ts")>("equal-access", [
  resolveFile(BUNDLE),
]);

export function equalAccess(): Engine {
  return inPageEngine("equalaccess", versionOf("accessibility-checker-engine", BUNDLE), script);
}
