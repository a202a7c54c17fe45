import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import * as checker from "accessibility-checker";
import { resolveFile } from "../../src/engines/engine.ts";
import { serveStatic } from "../static-server.ts";
import { withPlaywright } from "./playwright.ts";
import type { Conditions, Reference } from "./runner.ts";

const POLICY = "WCAG_2_2";

interface Ruleset {
  checkpoints: { rules?: { id: string }[] }[];
}

type Config = Parameters<typeof checker.setConfig>[0];

/** It cannot choose single rules, so it runs its whole policy and the results are sifted. */
export async function equalAccessReference(conditions: Conditions): Promise<Reference> {
  const server = await serveStatic(dirname(resolveFile("accessibility-checker-engine/ace.js")));
  const cacheFolder = await mkdtemp(join(tmpdir(), "bench-parity-"));
  // Only once, and before the first audit: a later call would switch the metrics on again.
  await checker.setConfig({
    perfMetrics: false,
    ruleServer: server.origin,
    rulePack: server.origin,
    cacheFolder,
    policies: [POLICY],
    reportLevels: ["violation", "recommendation"],
    outputFormat: ["disable"],
  } as Config);

  const { checkpoints }: Ruleset = await checker.getRuleset(POLICY);
  const rules = new Set(checkpoints.flatMap((point) => point.rules ?? []).map(({ id }) => id));
  const runner = await withPlaywright(conditions, async (page) => {
    const { report } = await checker.getCompliance(page, page.url());
    if (!("results" in report)) throw new Error(`accessibility-checker failed on ${page.url()}.`);
    return report.results
      .filter(({ ruleId }) => conditions.runs("equalaccess", ruleId))
      .map(({ ruleId, path }) => ({ rule: ruleId, element: path.dom ?? "" }));
  });
  return {
    rules: [...rules],
    audit: runner.audit,
    async close() {
      await runner.close();
      await checker.close();
      server.close();
      await rm(cacheFolder, { recursive: true });
    },
  };
}
