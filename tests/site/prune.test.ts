import { createHash, randomBytes } from "node:crypto";
import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { sharedPicture } from "../../src/analysis/pictures.ts";
import { Branch } from "../../src/github/branch.ts";
import { type JobContext, jobContextFrom } from "../../src/github/job.ts";
import { prune } from "../../src/github/steps/prune.ts";
import type { Report } from "../../src/model/report.ts";
import { planPruning } from "../../src/site/prune.ts";
import { bytesIn } from "../../src/site/retention.ts";
import { readBaseline } from "../../src/site/store.ts";
import { newFolder } from "../support/folders.ts";
import { runnerEnvironment } from "../support/github/actions.ts";
import type { FakeGitHub } from "../support/github/hub.ts";
import { startService } from "../support/github/service.ts";
import { audited, element, onDay, reportOf } from "../support/results.ts";
import { filesIn, keep } from "../support/stores.ts";

const BRANCH = "a11y-reports";

function newPicture() {
  const data = randomBytes(50_000).toString("base64");
  const name = `${createHash("sha256").update(data).digest("hex").slice(0, 16)}.webp`;
  return { name, data, path: sharedPicture(name) };
}

/** Stores the scan of a week, which shows these pictures. */
async function keepWeek(
  store: string,
  week: number,
  shown: ReturnType<typeof newPicture>[],
  baseline?: Report,
  more = {},
) {
  const images = shown.map(({ name }, index) =>
    element(`#image-${index}`, undefined, {
      image: { text: null, role: "informative", thumbnail: name },
    }),
  );
  const report = reportOf([audited("/", images)], { baseline, day: week * 7 });
  const pictures = Object.fromEntries(shown.map(({ name, data }) => [name, data]));
  await keep(store, 1, `week-${week}`, report, { pictures, ...more });
  return report;
}

function jobOn(hub: FakeGitHub, env = {}): JobContext {
  hub.tokens.set("token", { contents: "write" });
  const runner = runnerEnvironment(hub, mkdtempSync(join(hub.folder, "job-")));
  const job = jobContextFrom({ ...runner, GITHUB_TOKEN: "token", ...env });
  return { ...job, sleep: async () => {}, log: () => {} };
}

/** Three weeks, each with the crest and a picture of its own. Git fetches as it does from GitHub. */
async function threeWeeks() {
  const service = await startService();
  service.hub.git("config", "uploadpack.allowFilter", "true");
  const [crest, ...own] = Array.from({ length: 4 }, newPicture);
  const branch = await Branch.open(jobOn(service.hub), []);
  let latest: Report | undefined;
  for (const [index, picture] of own.entries()) {
    latest = await keepWeek(branch.folder, index + 1, [crest, picture], latest);
    await branch.push("Store a scan");
  }
  return { ...service, crest, own, latest };
}

const filesOn = (hub: FakeGitHub) => hub.git("ls-tree", "-r", "--name-only", BRANCH).split("\n");
const picturesOn = (hub: FakeGitHub) => filesOn(hub).filter((path) => path.endsWith(".webp"));

function sizeOfClone(hub: FakeGitHub) {
  const clone = newFolder();
  hub.git("clone", "--quiet", "--bare", "--no-local", "--template=", ".", clone);
  return bytesIn(clone);
}

test("pruning makes the branch smaller, and keeps trends, first-seen dates and addresses", async () => {
  const { hub, run, crest, own } = await threeWeeks();
  expect(picturesOn(hub)).toHaveLength(4);
  const [tip, size] = [hub.git("rev-parse", BRANCH), await sizeOfClone(hub)];
  expect((await prune(jobOn(hub, { KEEP: "1" }))).summary).toContain("remove 2 reports");
  await expect(prune(jobOn(hub, { KEEP: "0", DELETE: "true" }))).rejects.toThrow("from 1");
  expect(hub.git("rev-parse", BRANCH)).toBe(tip);

  const [{ jobs }] = await run("prune.yml", { keep: "1", delete: "true" });
  expect([jobs.prune?.result, jobs.deploy?.result]).toEqual(["success", "success"]);
  expect(picturesOn(hub)).toEqual([crest.path, own[2].path].sort());
  expect(await sizeOfClone(hub)).toBeLessThan(size - 100_000);

  const served = (path: string) => fetch(`${hub.origin}${hub.pages.path}${path}`);
  expect(await (await served("reports.html")).text()).toContain("7 March 2026: 2 failures");
  const summary = await (await served("reports/issue-1/week-1/report.html")).text();
  expect(summary).toContain("2 WCAG failures");
  expect(summary).not.toContain("stored report on GitHub");
  expect(`${hub.read("reports/issue-1/week-1/report.md")}`).toContain("2 WCAG failures");
  expect(Buffer.from(await (await served(crest.path)).arrayBuffer()).toString("base64")).toBe(
    crest.data,
  );
  const baseline = await readBaseline((await Branch.open(jobOn(hub), ["reports/"])).folder, 1);
  expect(baseline?.findings.map(({ firstSeen }) => firstSeen)).toEqual([onDay(7), onDay(7)]);
});

test("a scan that is stored while pruning runs is kept, whichever pushes first", async () => {
  const { hub, own, latest } = await threeWeeks();
  const pruning = { KEEP: "1", DELETE: "true" };

  // Pruning removes a picture that the scan shows again, and that its commit therefore lacks.
  const publishing = await Branch.open(jobOn(hub), []);
  await keepWeek(publishing.folder, 4, [own[0]], latest);
  await prune(jobOn(hub, pruning));
  expect(picturesOn(hub)).not.toContain(own[0].path);
  await publishing.push("Store a scan");
  expect(hub.read(own[0].path).toString("base64")).toBe(own[0].data);
  expect(filesOn(hub)).not.toContain("reports/issue-1/week-1/report.json.gz");
  expect(hub.git("rev-list", "--count", BRANCH)).toBe("2");

  // The next scan arrives just after pruning has read the branch, when it warns of a damaged record.
  await publishing.include("reports");
  writeFileSync(join(publishing.folder, "reports/issue-1/week-4/scan.json"), "{");
  const before = await publishing.push("Damage a record");
  await keepWeek(publishing.folder, 5, [own[2]], latest);
  const after = await publishing.push("Store a scan");
  hub.git("update-ref", `refs/heads/${BRANCH}`, before);
  const log = () => void hub.git("update-ref", `refs/heads/${BRANCH}`, after);
  await prune({ ...jobOn(hub, pruning), log });
  expect(filesOn(hub).filter((path) => path.endsWith(".gz"))).toEqual(
    [4, 5].map((week) => `reports/issue-1/week-${week}/report.json.gz`),
  );
  expect(picturesOn(hub)).toEqual([own[0].path, own[2].path].sort());
  expect(hub.git("rev-list", "--count", BRANCH)).toBe("1");
});

test("the report that the next scan would be compared with is never pruned", async () => {
  const store = newFolder();
  for (const week of [1, 2, 3]) await keepWeek(store, week, [newPicture()]);
  await keepWeek(store, 4, [newPicture()], undefined, { private: true });
  writeFileSync(join(store, "reports/issue-1/week-3/report.json.gz"), "");
  const plan = () => planPruning(store, [...filesIn(store).keys()], 1);
  expect((await plan()).scans.map(({ id }) => id)).toEqual(["week-1"]);
  expect((await plan()).unwanted.join()).toContain(".webp");

  writeFileSync(join(store, "reports/issue-1/week-2/pictures.json"), "[");
  expect((await plan()).unwanted.join()).not.toContain(".webp");
});

test("a scan of format 1 loses the pictures in its own folder", async () => {
  const store = join(import.meta.dirname, "../fixtures/format-1/store");
  const files = [...filesIn(store).keys()];
  const { unwanted } = await planPruning(store, files, 1);
  expect(files.filter((file) => file.includes("/first/") && !unwanted.includes(file))).toEqual(
    ["report.md", "scan.json"].map((name) => `reports/issue-1/first/${name}`),
  );
  expect(unwanted.filter((file) => !file.includes("/first/"))).toEqual([]);
});

test("a picture under another's name is not stored", async () => {
  const [store, crest] = [newFolder(), newPicture()];
  await keepWeek(store, 1, [crest]);
  await keepWeek(store, 2, [{ ...crest, data: "AQID" }]);
  expect(filesIn(store).get(crest.path)?.toString("base64")).toBe(crest.data);
});
