import { expect, test } from "vitest";
import { connect } from "../../src/github/api.ts";
import { keepIssues } from "../../src/github/causes/keep-issues.ts";
import { jobContextFrom } from "../../src/github/job.ts";
import type { Finding, Report } from "../../src/model/report.ts";
import { runnerEnvironment } from "../support/github/actions.ts";
import { BOT } from "../support/github/hub.ts";
import {
  pageWithoutAlt,
  pretendToScan,
  startService,
  TWO_PAGES,
} from "../support/github/service.ts";
import { reportOf, SITE, sampleFinding } from "../support/sample-report.ts";

const causeId = (index: number) => `A11Y-${`${index}`.padStart(8, "0")}`;

/** The lower its number, the higher a cause ranks. */
function failure(cause: number, path = "/", given: Partial<Finding> = {}) {
  const url = new URL(path, SITE).href;
  return sampleFinding({ url, xpath: `//img[${cause}]`, causeId: causeId(cause), ...given });
}

async function startKeeping() {
  const { hub } = await startService();
  hub.tokens.set("token", { issues: "write" });
  const job = {
    ...jobContextFrom({ ...runnerEnvironment(hub, hub.folder), GITHUB_TOKEN: "token" }),
    apiOptions: { throttle: { enabled: false }, retry: { retryAfterBaseValue: 1 } },
    sleep: async () => {},
  };
  const keep = async (report: Report, top = 2) => {
    const options = { top, requestUrl: null, reportLinks: [] };
    const { done, putOff } = await keepIssues(job, connect(job), report, options);
    return [
      ...done.map(({ action, number }) => `${action} ${number}`),
      ...(putOff ? [putOff] : []),
    ];
  };
  const tomorrow = (findings: Finding[], given: Partial<Report> = {}) => {
    hub.wait(24);
    const report = reportOf(findings, given);
    report.scan.startedAt = hub.now().toISOString();
    return report;
  };
  return { hub, keep, tomorrow };
}

test("a request opens an issue for its cause, closes it when fixed, and reopens it", async () => {
  const { hub, steps, settle, run, timesRun } = await startService();
  steps.render = () => Promise.reject(new Error("Not needed"));
  const again = async (scan = pretendToScan()) => {
    steps.scan = scan;
    hub.wait(24);
    await run("scan.yml", { issue: "1", force: "true" });
  };
  hub.open("writer", "WEEKLY: Town", `${TWO_PAGES}\nOpen issues: 3`);
  await settle();
  expect(hub.issue(2)).toMatchObject({
    user: { login: BOT },
    title: expect.stringMatching(/^Accessibility: /),
    body: expect.stringMatching(
      /## Accessibility Issue: .*Bug ID.*Suggested Fix.*org\/bins.*2 instances on 2 pages/s,
    ),
    labels: [{ name: "scan-finding" }],
  });
  expect(hub.replies(1)[0]).toContain(
    `Issues opened: [issue 2](${hub.origin}/town/monitor/issues/2)`,
  );

  await again(pretendToScan((url) => ({ ...pageWithoutAlt(url), targets: [] })));
  expect([hub.issue(2).state, hub.issue(2).state_reason]).toEqual(["closed", "completed"]);
  await again();
  expect([hub.issues.length, hub.issue(2).state]).toEqual([2, "open"]);
  expect(hub.replies(2)).toEqual([
    expect.stringContaining("is fixed"),
    expect.stringContaining("found again"),
  ]);

  hub.edit("owner", 2, { title: "SCAN: This too" });
  hub.label("owner", 2);
  await settle();
  await run("scan-issue-queue.yml");
  expect([timesRun("scan"), hub.replies(2).length]).toEqual([3, 2]);
});

test("requests that finish together share an issue, and a stranger's or a private one opens none", async () => {
  const profiles = { staff: { origins: ["https://staff.example.org"] } };
  const { hub, steps, settle } = await startService({
    settings: { access: { who: "anyone" }, profiles },
  });
  steps.render = () => Promise.reject(new Error("Not needed"));
  hub.isPrivate = true;
  const ask = (who: string, site: string, more = "") =>
    hub.open(who, "SCAN: Town", `${TWO_PAGES.replaceAll("www", site)}\nOpen issues: 1\n${more}`);
  ask("writer", "www");
  ask("owner", "www");
  ask("stranger", "other");
  ask("owner", "staff", "Profile: staff");
  await settle();
  expect(hub.stored()).toHaveLength(4);
  expect(hub.issues.slice(4).map(({ body }) => body)).toEqual([
    expect.stringContaining("www.example.org"),
  ]);
  expect(hub.replies(4)[0]).toContain("no issues are opened");
});

test("if GitHub refuses an issue, the result is still given, and a re-run opens it", async () => {
  const { hub, actions, steps, settle } = await startService();
  steps.render = () => Promise.reject(new Error("Not needed"));
  hub.faults = [{ request: /POST \/issues$/, status: 422, message: "Validation Failed" }];
  hub.open("writer", "SCAN: Town", `${TWO_PAGES}\nOpen issues: 99`);
  const [run] = await settle();
  expect(hub.replies(1)).toEqual([expect.stringMatching(/2 WCAG failures.*not all up to date/s)]);
  await actions.rerun(run, "failed");
  expect(hub.replies(1)).toEqual([expect.stringMatching(/Issues opened.*top 20 causes at most/s)]);
});

test("only the top failures get an issue, and it is kept up when its cause falls in rank", async () => {
  const { hub, keep, tomorrow } = await startKeeping();
  const others = [
    failure(0, "/", { outcome: "cantTell" }),
    failure(1, "/", { suppressed: { reason: "Theirs" } }),
  ];
  hub.faults = [{ request: /POST \/issues$/, status: 502, after: true }];
  const first = tomorrow([...others, failure(3), failure(4), failure(5)]);
  expect(await keep(first)).toEqual(["open 1", "open 2"]);
  expect(await keep(first)).toEqual([]);

  hub.edit("owner", 2, { title: "Give the crest a name" });
  const second = tomorrow([failure(2), failure(3), failure(4, "/", { html: "<img id=crest>" })]);
  expect(await keep(second)).toEqual(["open 3", "update 1", "update 2"]);
  expect(await keep(first)).toEqual([]);
  expect(hub.issue(2)).toMatchObject({
    title: "Give the crest a name",
    body: expect.stringContaining("id=crest"),
  });
});

test("a cause that has divided keeps its one issue, until its last part is fixed", async () => {
  const { hub, keep, tomorrow } = await startKeeping();
  const [photo, border] = [2, 3].map((part) => failure(part, "/", { formerCauseId: causeId(1) }));
  expect(await keep(tomorrow([failure(1)]))).toEqual(["open 1"]);
  expect(await keep(tomorrow([photo, border]))).toEqual(["update 1"]);
  expect(hub.issue(1).body).toContain("had 2 instances on 1 page");
  expect(await keep(tomorrow([border], { fixed: [photo] }))).toEqual(["update 1"]);
  expect(await keep(tomorrow([], { fixed: [border] }))).toEqual(["close 1"]);
});

test("an issue is closed only when every page that had its cause has been seen without it", async () => {
  const { keep, tomorrow } = await startKeeping();
  const [home, bins, tax] = ["/", "/bins", "/tax"].map((path) => failure(1, path));
  await keep(tomorrow([home, bins]));
  // Another request, which knows nothing of the first one's pages.
  expect(await keep(tomorrow([tax]))).toEqual(["update 1"]);
  expect(await keep(tomorrow([]))).toEqual([]);
  expect(await keep(tomorrow([], { fixed: [tax] }))).toEqual(["note 1"]);
  expect(await keep(tomorrow([], { fixed: [home], notRechecked: [bins] }))).toEqual(["note 1"]);
  expect(await keep(tomorrow([], { fixed: [bins] }))).toEqual(["close 1"]);
});

test.each([
  ["not_planned", []],
  ["duplicate", []],
  ["completed", ["reopen 1"]],
])("an issue that a person closed as %s: %j", async (reason, expected) => {
  const { hub, keep, tomorrow } = await startKeeping();
  await keep(tomorrow([failure(1)]));
  const beforeClosing = tomorrow([failure(1)]);
  hub.setState("writer", 1, "closed", reason);
  expect(await keep(beforeClosing)).toEqual([]);
  expect(await keep(tomorrow([failure(1)]))).toEqual(expected);
});

test("neither a stranger's copy of an issue nor another site's issue stands for a cause", async () => {
  const { hub, keep, tomorrow } = await startKeeping();
  await keep(tomorrow([failure(1)]));
  const elsewhere = failure(1, "https://library.example/");
  expect(await keep(tomorrow([elsewhere]))).toEqual(["open 2"]);
  hub.issue(1).user = { login: "stranger" };
  expect(await keep(tomorrow([failure(1)], { fixed: [elsewhere] }))).toEqual(["close 2", "open 3"]);
});

test("the number of issues and of changes is capped, and long texts fit", async () => {
  const { hub, keep, tomorrow } = await startKeeping();
  const failures = (from: number) =>
    Array.from({ length: 60 - from }, (_, index) => failure(from + index));
  for (const from of [40, 20])
    expect(await keep(tomorrow(failures(from)), 999)).toHaveLength(60 - from);
  const long = failure(0, "/", { component: "@octocat ".repeat(9000), severity: "critical" });
  const done = await keep(tomorrow([long, ...failures(1)]), 999);
  expect([done.length, done.at(-1), hub.issues.length]).toEqual([51, 10, 60]);
  expect(hub.issues.filter(({ body }) => body?.includes("too long for an issue"))).toHaveLength(1);
});
