import { expect, test } from "vitest";
import { commentsOf } from "../../src/analysis/audit/answers-comment.ts";
import { keyOf } from "../../src/analysis/audit/merge-answers.ts";
import type { Report } from "../../src/model/report.ts";
import { answersOf, OWN } from "../audit/support.ts";
import {
  pageWithoutAlt,
  pretendToScan,
  startService,
  TWO_PAGES,
} from "../support/github/service.ts";

async function startAnswering() {
  const service = await startService();
  const { hub, settle, report } = service;
  hub.open("writer", "WEEKLY: Town", `${TWO_PAGES}\nOpen issues: 1`);
  await settle();
  const [folder] = hub.stored();
  const { scan, findings } = report(folder);
  const answers = answersOf(
    [{ id: findings[0].causeId, verdict: "passes", note: "@town <b>spacer</b>" }],
    [OWN],
  );
  const commentOf = (given = answers) =>
    commentsOf({ scannedAt: scan.startedAt, answers: given })[0];
  const post = (login: string, body: string) => {
    hub.post(login, 1, body);
    return settle();
  };
  return { ...service, folder, answers, commentOf, post };
}

test("a writer's comment reaches the site, the issues of causes and later scans, with no new scan", async () => {
  const { hub, folder, answers, commentOf, post, steps, run, report, timesRun, log } =
    await startAnswering();
  const served = (path: string) => fetch(`${hub.origin}/monitor/${path}`);

  await post("writer", commentOf());

  expect(hub.replies(1).at(-1), log.join("\n")).toMatch(
    /answers are stored.*1 WCAG failure found.*false alarms/s,
  );
  expect(timesRun("scan")).toBe(1);
  const published: Report = await (await served(`${folder}/report.json`)).json();
  expect(published.dismissed?.map(({ answer }) => answer?.by)).toEqual(["writer", "writer"]);
  expect(published.findings).toMatchObject([{ url: OWN.url, engines: [{ engine: "person" }] }]);
  expect(await (await served("reports.html")).text()).toContain(
    "1 of 55 success criteria are decided",
  );
  expect(hub.issue(2)).toMatchObject({ state: "closed", state_reason: "not_planned" });
  expect(hub.issue(3).body).toContain(OWN.description);

  steps.scan = pretendToScan((url) => {
    const page = pageWithoutAlt(url);
    if (url.endsWith("/bins")) page.targets[0].html = '<img src="/map.png">';
    return page;
  });
  hub.wait(24);
  await run("scan.yml", { issue: "1", force: "true" });
  const latest = hub.stored()[1];
  expect(report(latest).dismissed).toMatchObject([{ url: "https://www.example.org/" }]);
  expect(report(latest).findings).toMatchObject([
    { earlierAnswer: { verdict: "passes" } },
    { change: "recurring" },
  ]);
  expect(hub.issue(2).state).toBe("open");

  // A comment from the older report applies to the latest.
  await post("owner", commentOf({ ...answersOf([]), withdrawn: answers.answers.map(keyOf) }));
  expect(report(latest)).toMatchObject({ dismissed: [], findings: { length: 3 } });
});

test("a stranger's comment changes nothing, and a damaged one gets its cause", async () => {
  const { hub, commentOf, post } = await startAnswering();
  const tip = hub.git("rev-parse", "a11y-reports");

  await post("stranger", commentOf());
  await post("writer", `Is this right?\n${commentOf()}`);
  expect(hub.replies(1)).toHaveLength(1);

  await post("writer", commentOf().replace('"passes"', '"maybe"'));
  await post("writer", commentOf().replace("2027", "2020"));
  expect(hub.replies(1).slice(1)).toEqual([
    expect.stringMatching(/could not be stored.*answers\[0\]\.verdict is "maybe"/s),
    expect.stringContaining("This issue has no report of that scan"),
  ]);
  expect(hub.git("rev-parse", "a11y-reports")).toBe(tip);
});
