import { cp, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { analyse } from "../analysis/analyse.ts";
import { picturesOf } from "../analysis/pictures.ts";
import type { Answers } from "../model/answers.ts";
import { loadAnswers } from "../model/answers-file.ts";
import { wasAudited } from "../model/audited.ts";
import { PACKAGE_ROOT } from "../model/package.ts";
import type { Report } from "../model/report.ts";
import { Settings } from "../model/settings.ts";
import { loadSettings } from "../model/settings-file.ts";
import { type Guard, startGuard } from "../net/guard.ts";
import { auditOf } from "../report/exports/audit.ts";
import { EXPORTERS } from "../report/exports/exports.ts";
import { terminalSummary } from "../report/terminal.ts";
import { findPages } from "../scan/find-pages.ts";
import { scan } from "../scan/scan.ts";
import { scanFolder } from "../site/record.ts";
import { renderSite } from "../site/render.ts";
import { readBaseline, storeScan } from "../site/store.ts";
import { EXIT } from "./exit-codes.ts";
import { prepareFolder } from "./files.ts";
import { stopOnInterrupt } from "./interrupt.ts";
import { readIssue } from "./parse.ts";
import { showProgress } from "./progress.ts";

const DEMO = join(PACKAGE_ROOT, "demo");
const OUT = "a11y-quorum-demo";
const ISSUE = 1;
const STATEMENT = "statement.html";
const AUDIT = {
  organisation: "Wrenmouth Library",
  product: "Wrenmouth Library's website",
  contact: { name: "Web team", email: "web@example.org" },
  enforcement: "Write to the ombudsman at https://example.org/complain.",
};

/** Each round lays its files over the site as the round before left it. */
const ROUNDS = [
  { id: "before", files: "site", says: "Scanning the demo site…" },
  {
    id: "after",
    files: "site-fixed",
    says: "Scanning it again, after a round of fixes…",
    isAudited: true,
  },
];

interface Demo {
  guard: Guard;
  settings: Settings;
  signal: AbortSignal;
  /** Stands in for the reports branch. */
  store: string;
}

/** What the workflow does for a weekly issue, twice, with folders in place of GitHub. */
export async function demoCommand(): Promise<number> {
  // Only the browser is taken from the settings: a demo calls no model and suppresses nothing.
  const settings = Settings.parse({ browser: (await loadSettings(".")).browser, audit: AUDIT });
  await prepareFolder(OUT);
  const work = await mkdtemp(join(tmpdir(), "a11y-quorum-"));
  const guard = await startGuard({ offline: true });
  const demo = { guard, settings, signal: stopOnInterrupt(), store: join(work, "store") };
  try {
    let summary = "";
    let statement = "";
    let scanned = false;
    for (const { id, files, says, isAudited } of ROUNDS) {
      if (demo.signal.aborted) break;
      console.error(says);
      await cp(join(DEMO, files), join(work, "site"), { recursive: true });
      const site = await guard.serveFolder(join(work, "site"), "demo");
      const answers = isAudited ? await loadAnswers(DEMO) : undefined;
      const report = await scanAndStore(id, demo, answers).finally(() => site.close());
      summary = terminalSummary(
        report,
        resolve(OUT, scanFolder({ issue: { number: ISSUE }, id }), "report.html"),
      );
      statement = EXPORTERS.statement.html?.(auditOf(report)) ?? "";
      scanned = report.pages.some(wasAudited);
    }
    await rm(join(OUT, "reports"), { recursive: true, force: true });
    await renderSite(demo.store, OUT, { repositoryUrl: null, settings });
    await writeFile(join(OUT, STATEMENT), statement);
    console.log(summary);
    console.log(`Accessibility statement: ${resolve(OUT, STATEMENT)}`);
    console.log(`Dashboard: ${resolve(OUT, "reports.html")}`);
    console.log(`Request form: ${resolve(OUT, "index.html")}`);
    return scanned ? EXIT.done : EXIT.nothingScanned;
  } finally {
    await Promise.all([guard.close(), rm(work, { recursive: true })]);
  }
}

async function scanAndStore(id: string, demo: Demo, answers?: Answers): Promise<Report> {
  const { guard, settings, store } = demo;
  const asked = await readIssue(join(DEMO, "request.md"), guard.policy);
  const { request, notes } = await findPages(asked, demo);
  const results = [await scan(request, { ...demo, ...showProgress() })];
  const report = analyse({
    request,
    results,
    settings,
    notes,
    answers,
    baseline: await readBaseline(store, ISSUE),
  });
  const { title, schedule } = request;
  const issue = { number: ISSUE, url: null, title, schedule, openedAt: report.scan.startedAt };
  await storeScan(store, {
    issue,
    id,
    requestHash: "",
    runUrl: null,
    report,
    pictures: picturesOf(report, results),
  });
  return report;
}
