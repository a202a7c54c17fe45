// Each engine called as its own documentation shows, with the same rules as the product runs.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { Worker } from "node:worker_threads";
import type { Page } from "playwright-core";
import { type RuleFilter, resolveFile } from "../../src/engines/engine.ts";
import { bundlePath, readBundle } from "../../src/model/package.ts";
import type { EngineId } from "../../src/model/vocabulary.ts";
import { shouldRun } from "../../src/rules/selection.ts";

type InPage = Exclude<EngineId, "alfa">;

interface QualWebRunner {
  tester: { assertions: Map<string, unknown> };
  configure(options: object): QualWebRunner;
  test(data: object): QualWebRunner;
  getReport(): { metadata: { failed: number } };
}
interface Checker {
  rulesetRules: Record<string, string[]>;
  check(root: Document, rulesets: string[]): Promise<{ results: unknown[] }>;
}
declare const axe: typeof import("axe-core");
declare const AccessLint: typeof import("@accesslint/core");
declare const ace: { Checker: new () => Checker };
declare const ACTRulesRunner: new (options: object, language: string) => QualWebRunner;
declare const pageScript: typeof import("../../src/engines/alfa.page.ts");

const read = (id: string): string => readFileSync(resolveFile(id), "utf8");

const SOURCES: Record<EngineId, string[]> = {
  axe: [read("axe-core/axe.min.js")],
  accesslint: [read("@accesslint/core/iife")],
  equalaccess: [read("accessibility-checker-engine/ace.js")],
  qualweb: ["qw-page", "util", "locale", "act-rules"].map((name) => read(`@qualweb/${name}`)),
  alfa: [readBundle("alfa.page.js").replace('"use strict";', "")],
};

const LIST: Record<InPage, () => string[]> = {
  axe: () => axe.getRules().map(({ ruleId }) => ruleId),
  accesslint: () => AccessLint.rules.map(({ id }) => id),
  equalaccess: () => new ace.Checker().rulesetRules.WCAG_2_2 ?? [],
  qualweb: () => [...new ACTRulesRunner({}, "en").tester.assertions.keys()],
};

const RUN: Record<InPage, (rules: string[]) => Promise<number> | number> = {
  axe: async (runOnly) => {
    const resultTypes: ["violations", "incomplete"] = ["violations", "incomplete"];
    return (await axe.run({ runOnly, resultTypes, iframes: false })).violations.length;
  },
  accesslint: (rules) => {
    const disabledRules = AccessLint.rules.map(({ id }) => id).filter((id) => !rules.includes(id));
    return AccessLint.runAudit(document, { disabledRules }).violations.length;
  },
  equalaccess: async (rules) => {
    const checker = new ace.Checker();
    checker.rulesetRules.WCAG_2_2 = rules;
    return (await checker.check(document, ["WCAG_2_2"])).results.length;
  },
  qualweb: (include) =>
    new ACTRulesRunner({}, "en").configure({ include }).test({}).getReport().metadata.failed,
};

const allRules = new Map<InPage, string[]>();

/** What one core has to itself: a thread for Alfa, which stays warm from page to page. */
export class BareScanner {
  private worker: Worker | undefined;

  async audit(page: Page, url: string, engines: EngineId[], dark: boolean): Promise<void> {
    await page.emulateMedia({ colorScheme: "light" });
    await page.goto(url);
    const session = await page.context().newCDPSession(page);
    for (const expression of engines.flatMap((engine) => SOURCES[engine])) {
      await session.send("Runtime.evaluate", { expression: `${expression}\n;undefined` });
    }
    await session.detach();
    await this.pass(page, engines, { level: "AA", colourOnly: false });
    if (!dark) return;
    await page.emulateMedia({ colorScheme: "dark" });
    await this.pass(page, engines, { level: "AA", colourOnly: true });
  }

  async close(): Promise<void> {
    await this.worker?.terminate();
  }

  private async pass(page: Page, engines: EngineId[], pass: RuleFilter): Promise<void> {
    let alfa: Promise<unknown> | undefined;
    if (engines.includes("alfa")) {
      this.worker ??= new Worker(bundlePath("alfa.worker.js"), { execArgv: [] });
      this.worker.postMessage({ snapshot: await page.evaluate(() => pageScript.read()), pass });
      alfa = once(this.worker, "message");
    }
    for (const engine of engines.filter((id) => id !== "alfa")) {
      allRules.set(engine, allRules.get(engine) ?? (await page.evaluate(LIST[engine])));
      const rules = allRules.get(engine)?.filter((rule) => shouldRun(engine, rule, pass)) ?? [];
      await page.evaluate(RUN[engine], rules);
    }
    await alfa;
  }
}
