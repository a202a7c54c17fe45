import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { rules as accesslintRules } from "@accesslint/core";
import alfaRules from "@siteimprove/alfa-rules";
import axe from "axe-core";
import type { EngineId } from "../../src/model/vocabulary.ts";

const require = createRequire(import.meta.url);

/** Each installed engine's rules, with the reason codes that each can give. */
export const ENGINE_RULES: Record<EngineId, Map<string, string[]>> = {
  axe: new Map(axe.getRules().map(({ ruleId }) => [ruleId, axeChecks(ruleId)])),
  alfa: new Map([...alfaRules].map(({ uri }) => alfaRule(uri))),
  equalaccess: equalAccessRules(),
  accesslint: new Map(accesslintRules.map(({ id }) => [id, []])),
  qualweb: new Map(qualwebMetadata().map(({ code }) => qualwebRule(code))),
};

export function qualwebMetadata(): { code: string; mapping: string }[] {
  return Object.values(JSON.parse(installed("@qualweb/act-rules/dist/lib/rules.json")));
}

function axeChecks(id: string): string[] {
  type Checks = (string | { id: string })[];
  const rule: Record<"any" | "all" | "none", Checks> = Reflect.get(axe.utils, "getRule")(id);
  const checks = [...rule.any, ...rule.all, ...rule.none];
  return checks.map((check) => (typeof check === "string" ? check : check.id));
}

function alfaRule(uri: string): [string, string[]] {
  const id = uri.slice(uri.lastIndexOf("/") + 1);
  const source = installed(`@siteimprove/alfa-rules/dist/${id}/rule.js`);
  return [id, source.match(/\d(?=: expectation\()/g) ?? []];
}

function qualwebRule(id: string): [string, string[]] {
  const source = installed(`@qualweb/act-rules/dist/rules/${id}.js`);
  return [id, source.match(/(?<=')[FW]\d+(?=')/g) ?? []];
}

function equalAccessRules(): Map<string, string[]> {
  const { Checker } = require("accessibility-checker-engine/ace-node.js");
  const { rulesetRules, engine } = new Checker();
  const reasonsOf = (id: string) =>
    Object.keys(engine.getRule(id).messages["en-US"]).filter(
      (key) => !/^(0|group|pass.*)$/i.test(key),
    );
  return new Map(rulesetRules.WCAG_2_2.map((id: string) => [id, reasonsOf(id)]));
}

// These packages do not export the files that hold their rules.
function installed(path: string): string {
  return readFileSync(new URL(`../../node_modules/${path}`, import.meta.url), "utf8");
}
