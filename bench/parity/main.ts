// npm run bench:parity [-- PAGE…]. Do our adapters fail the same elements as the engines' own runners?
import { findChrome } from "../../src/browser/chrome/find-chrome.ts";
import { axe } from "../../src/engines/axe.ts";
import type { Engine, RuleFilter } from "../../src/engines/engine.ts";
import { equalAccess } from "../../src/engines/equal-access.ts";
import { qualWeb } from "../../src/engines/qualweb.ts";
import { type EngineId, VIEWPORT_SIZES } from "../../src/model/vocabulary.ts";
import { startGuard } from "../../src/net/guard.ts";
import { shouldRun } from "../../src/rules/selection.ts";
import { serveRealPages } from "../real-pages.ts";
import { axeReference } from "./axe.ts";
import { type Comparison, compare } from "./compare.ts";
import { equalAccessReference } from "./equal-access.ts";
import { confinedTo, refuseNames } from "./loopback.ts";
import { ours } from "./ours.ts";
import manifest from "./package.json" with { type: "json" };
import { printComparisons, printRules } from "./print.ts";
import { qualWebReference } from "./qualweb.ts";
import type { Conditions, Reference } from "./runner.ts";

interface Pair {
  id: EngineId;
  engine: Engine;
  runner: keyof typeof manifest.dependencies;
  /** The package whose version must be that of our engine. */
  twin: keyof typeof manifest.dependencies;
  start(conditions: Conditions): Promise<Reference>;
}

const PAIRS: Pair[] = [
  {
    id: "axe",
    engine: axe(),
    runner: "@axe-core/playwright",
    twin: "axe-core",
    start: axeReference,
  },
  {
    id: "equalaccess",
    engine: equalAccess(),
    runner: "accessibility-checker",
    twin: "accessibility-checker",
    start: equalAccessReference,
  },
  {
    id: "qualweb",
    engine: qualWeb(),
    runner: "@qualweb/core",
    twin: "@qualweb/act-rules",
    start: qualWebReference,
  },
];

/** Two or three of each site. None has a frame or a shadow root. */
const PAGES = [
  "tutorial/venv.html",
  "tutorial/appetite.html",
  "en/bind.html",
  "en/filter.html",
  "en/index.html",
  "about.html",
  "limits.html",
  "login.html",
  "cards.html",
  "tables.html",
];
const PASS: RuleFilter = { level: "AA", colourOnly: false };

const asked = process.argv.length > 2 ? process.argv.slice(2) : PAGES;
if (!asked.every((page) => PAGES.includes(page))) {
  throw new Error(`The pages are: ${PAGES.join(", ")}.`);
}
for (const { engine, twin } of PAIRS) {
  if (manifest.dependencies[twin] === engine.version) continue;
  throw new Error(`Set ${twin} to ${engine.version} in bench/parity/package.json.`);
}

const refusedNames = refuseNames();
const site = await serveRealPages();
const allowHosts = site.mixed.map((url) => new URL(url).host);
const guard = await startGuard({ allowHosts, offline: true });
const conditions: Conditions = {
  executablePath: findChrome(),
  args: confinedTo(guard.proxyUrl),
  viewport: VIEWPORT_SIZES.desktop,
  runs: (engine, rule) => shouldRun(engine, rule, PASS),
};
try {
  let sound = true;
  for (const pair of PAIRS) sound = (await holds(pair)) && sound;
  if (refusedNames.size > 0) console.log(`\nA runner tried to reach ${[...refusedNames]}.`);
  process.exitCode = sound && refusedNames.size === 0 ? 0 : 1;
} finally {
  await guard.close();
  site.close();
}

async function holds({ id, engine, runner, start }: Pair): Promise<boolean> {
  console.log(`\n${id} ${engine.version} against ${runner} ${manifest.dependencies[runner]}`);
  const reference = await start(conditions);
  const adapter = ours(engine, PASS, guard);
  const comparisons: Comparison[] = [];
  try {
    printRules(id, reference.rules, PASS);
    for (const page of asked) {
      const url = site.mixed.find((each) => new URL(each).pathname === `/${page}`);
      if (!url) throw new Error(`${page} is not among the real pages.`);
      const found = { ours: await adapter.audit(url), theirs: await reference.audit(url) };
      comparisons.push(compare(id, page, found));
    }
  } finally {
    await Promise.all([adapter.close(), reference.close()]);
  }
  printComparisons(comparisons);
  // Two sides that find nothing agree, and prove nothing.
  return (
    comparisons.some(({ matching }) => matching.length > 0) &&
    comparisons.every(({ differences }) => differences.every(({ why }) => why))
  );
}
