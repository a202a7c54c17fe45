import { pageScript } from "../browser/chrome/page-script.ts";
import { type Engine, resolveFile, versionOf } from "./engine.ts";
import { inPageEngine } from "./in-page.ts";

const script = pageScript<typeof import("./accesslint.page.ts")>("accesslint", [
  resolveFile("@accesslint/core/iife"),
]);

export function accessLint(): Engine {
  return inPageEngine("accesslint", versionOf("@accesslint/core"), script);
}
