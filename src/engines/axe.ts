import { pageScript } from "../browser/chrome/page-script.ts";
import { type Engine, resolveFile, versionOf } from "./engine.ts";
import { inPageEngine } from "./in-page.ts";

const script = pageScript<typeof import("./axe.page.ts")>("axe", [
  resolveFile("axe-core/axe.min.js"),
]);

export function axe(): Engine {
  return inPageEngine("axe", versionOf("axe-core"), script);
}
