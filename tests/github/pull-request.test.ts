import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { announce } from "../../src/github/action/announce.ts";
import { argumentsOf } from "../../src/github/action/inputs.ts";
import { jobContextFrom } from "../../src/github/job.ts";
import type { Finding, Report } from "../../src/model/report.ts";
import { startService } from "../support/github/service.ts";
import { stepEnvironment } from "../support/github/use-action.ts";
import { largeReport, reportOf, SITE, sampleFinding } from "../support/sample-report.ts";

const HEADER = ["<header>", '<img src="old.png">', '<img src="new.png">', "</header>"];
const PATCH = `@@ -1,4 +1,4 @@\n <header>\n ${HEADER[1]}\n-<p>Town</p>\n+${HEADER[2]}\n </header>\n\\ No newline at end of file`;
const FILES = [{ filename: "src/header.html", status: "modified", patch: PATCH }];

function failureAt(file: string, line: number, given: Partial<Finding> = {}) {
  const finding = sampleFinding({ xpath: `//${file}[${line}]`, change: "new", ...given });
  return { ...finding, origin: { file, line, column: 1 } };
}

function compared(findings: Finding[], fixed: Finding[] = []): Report {
  const report = reportOf(findings, { fixed });
  const baseline = { startedAt: "2026-02-23T09:30:00.000Z" };
  return { ...report, findings, scan: { ...report.scan, baseline } };
}

const REPORT = compared(
  [
    failureAt("src/header.html", 2, { change: "recurring" }),
    failureAt("src/header.html", 3),
    failureAt("src/header.html", 3, { url: `${SITE}/bins` }),
    failureAt("src/footer.html", 3, { rule: "label", change: "first-seen" }),
  ],
  [sampleFinding({ rule: "link-name", component: "Link in the footer" })],
);

async function startPull({ files = FILES, from = "town/monitor", access = "write" } = {}) {
  const { hub } = await startService();
  hub.tokens.set("token", access ? { "pull-requests": access } : {});
  const event = hub.openPull(files, from);
  const write = (path: string, text: string) => {
    const file = join(hub.folder, "workspace", path);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  };
  write("src/header.html", HEADER.join("\r\n"));
  const jobWith = (env = {}) => ({
    ...jobContextFrom({ ...stepEnvironment(hub, event), INPUT_TOKEN: "token", ...env }),
    apiOptions: { throttle: { enabled: false }, retry: { retryAfterBaseValue: 1 } },
    log: () => {},
    sleep: async () => {},
  });
  const run = (report: Report | undefined, env = {}, isPrivate = false) =>
    announce(jobWith(env), { report, folder: "out", isPrivate });
  return { hub, write, run, jobWith };
}

test("the comment lists what is new and fixed, and only changed lines are annotated", async () => {
  const { hub, run } = await startPull();
  const { annotations, warning } = await run(REPORT, { INPUT_FAIL_ON: "Minor" });
  expect(annotations).toEqual([
    {
      level: "error",
      file: "src/header.html",
      line: 3,
      title: REPORT.rules["image-alt"].title,
      message: expect.stringMatching(/WCAG 1\.1\.1.*2 instances on 2 pages/),
    },
  ]);
  expect(warning).toBeUndefined();
  expect(hub.replies(1)).toEqual([
    expect.stringMatching(
      /New problems \(1\).*`src\/header.html:3`.*did not look \(1\).*footer.html:3.*Fixed problems \(1\).*Link in the footer.*`abc1234`/s,
    ),
  ]);
  expect((await run(REPORT)).annotations?.map(({ level }) => level)).toEqual(["warning"]);
});

test("one comment is kept through errors, later runs, earlier runs and a stranger's copy", async () => {
  const { hub, run } = await startPull();
  const copy = hub.comment("stranger", 1, "<!-- a11y-quorum-action  run 1 -->\nAll is well");
  for (let index = 0; index < 120; index++) hub.comment("writer", 1, "Nice");
  hub.faults = [{ request: /POST .*comments/, status: 502, after: true }];
  await run(REPORT, { GITHUB_RUN_ID: "5" });
  await run(undefined, { GITHUB_RUN_ID: "7" });
  await run(REPORT, { GITHUB_RUN_ID: "6" });
  expect(hub.replies(1)).toEqual([expect.stringContaining("gave no result")]);
  expect(copy.body).toContain("All is well");

  for (const _ of [1, 2]) await run(REPORT, { INPUT_COMMENT_KEY: "shop --> mobile" });
  expect(hub.replies(1)).toHaveLength(2);
});

test("a person's token keeps one comment too", async () => {
  const { hub, run } = await startPull();
  hub.tokenOwners.set("token", "owner");
  await run(undefined);
  await run(REPORT);
  expect(hub.comments.map(({ body }) => body)).toEqual([expect.stringContaining("New problems")]);
});

test.each([
  ["no token", {}, { INPUT_TOKEN: "" }, undefined, undefined],
  ["another event", {}, { GITHUB_EVENT_PATH: "" }, undefined, undefined],
  ["a fork", { from: "stranger/monitor", access: "read" }, {}, 1, undefined],
  ["no permission", { access: "" }, {}, 0, expect.stringContaining("pull-requests: write")],
])("with %s, the summary has the result", async (_, pull, env, annotated, warning) => {
  const { hub, run } = await startPull(pull);
  const result = await run(REPORT, env);
  expect(result.summary).toMatch(/New problems.*header\.html:3.*Fixed problems/s);
  expect([hub.comments, result.annotations?.length, result.warning, result.failure]).toEqual([
    [],
    annotated,
    warning,
    undefined,
  ]);
});

test("a private result reaches neither the comment nor an annotation", async () => {
  const { hub, run } = await startPull();
  const { annotations, summary } = await run(REPORT, {}, true);
  expect(annotations).toEqual([]);
  expect(hub.replies(1)).toEqual([expect.stringContaining("not shown here")]);
  expect(summary + hub.replies(1)[0]).not.toMatch(/header|WCAG/);
});

test("a line is found in a checkout of its own folder, after the base branch has moved it", async () => {
  const { run, write } = await startPull();
  write("site/.git/HEAD", "");
  write("site/src/header.html", ["<!-- From the base branch -->", ...HEADER].join("\n"));
  const { annotations } = await run(
    compared([3, 4].map((line) => failureAt("site/src/header.html", line))),
  );
  expect(annotations).toMatchObject([{ file: "src/header.html", line: 3 }]);
});

test("of many failures in a new file, the worst are annotated, and the comment counts them all", async () => {
  const others = Array.from({ length: 150 }, (_, index) => ({
    ...FILES[0],
    filename: `${index}.md`,
  }));
  const { hub, run } = await startPull({
    files: [...others, { filename: "big.html", status: "added" }],
  });
  const findings = Array.from({ length: 30 }, (_, index) =>
    failureAt("big.html", index + 1, { severity: index < 29 ? "minor" : "critical" }),
  );
  const { annotations = [] } = await run(compared(findings));
  expect(annotations.map(({ line }) => line)).toEqual([30, 1, 2, 3, 4, 5, 6, 7, 8]);
  expect(hub.replies(1)[0]).toContain("Failures on changed lines (30)");
});

test("a comment about many long findings fits, and mentions nobody", async () => {
  const { hub, run } = await startPull();
  const { findings } = largeReport({ pages: 5, findings: 300, patterns: 300 });
  const component = "@octocat *".repeat(500);
  const all = findings.map((each, index) => ({
    ...each,
    component,
    change: index % 2 ? "new" : "first-seen",
  }));
  await run(compared(all, all));
  expect(hub.replies(1)).toEqual([expect.stringContaining("more are not listed here")]);
  expect(hub.replies(1)[0].replace(/`[^`]*`/g, "")).not.toContain("@");
});

test("inputs are passed on as flags, and the token is not", async () => {
  const { jobWith } = await startPull();
  const job = jobWith({ INPUT_URLS: SITE, INPUT_SOURCE: "my src", INPUT_SKIP_UNCHANGED: "True" });
  expect(await argumentsOf(job, "out")).toEqual([
    "scan",
    "--out=out",
    "--source=my src",
    "--skip-unchanged",
    expect.stringMatching(/^--urls=/),
  ]);
});
