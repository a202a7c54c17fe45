import { expect, test } from "vitest";
import { unauditedPage } from "../../src/model/page.ts";
import {
  pageWithoutAlt,
  pretendToScan,
  startService,
  TWO_PAGES,
} from "../support/github/service.ts";

const OTHER_PAGES = "https://www.example.org/tax\nhttps://www.example.org/jobs";

const dies = () => Promise.reject(new Error("The runner was lost"));

test("a request is scanned, published, answered in one comment and closed", async () => {
  const { hub, steps, settle, summaries, timesRun } = await startService({ gitOverHttp: true });
  const issue = hub.open("writer", "SCAN: Town", `${TWO_PAGES}\nhttps://www.example.org/a.docx`);
  let whileScanning: string[] = [];
  steps.scan = (job) => {
    whileScanning = hub.replies(issue);
    return pretendToScan()(job);
  };
  await settle();

  expect(whileScanning).toEqual([expect.stringContaining("## Scanning")]);
  expect(timesRun("discover")).toBe(0);
  expect(hub.stored()).toEqual(["reports/issue-1/1000"]);
  expect(hub.issue(issue).state).toBe("closed");
  const [reply = "", ...others] = hub.replies(issue);
  expect(others).toEqual([]);
  expect(reply).toContain("2 WCAG failures found in 2 pages scanned.");
  expect(reply).toContain("`https://www.example.org/a.docx`");
  expect(reply).toContain(`${hub.origin}/town/monitor/actions/runs/1000`);
  expect(reply).toContain(summaries.at(-1));
  const links = [...reply.matchAll(/\((http[^)]+)\)/g)].map(([, url = ""]) => url);
  const onSite = links.filter((url) => url.startsWith(`${hub.origin}/monitor/`));
  const statuses = await Promise.all(onSite.map(async (url) => (await fetch(url)).status));
  expect(statuses).toEqual([200, 200, 200, 200]);
});

test("other issues get no answer", async () => {
  const { hub, settle, timesRun } = await startService();
  hub.open("writer", "The logo is blurred", TWO_PAGES);
  hub.open("writer", "A scan failed on Monday", TWO_PAGES);
  await settle();
  expect(timesRun("plan")).toBe(1);
  expect(hub.comments).toEqual([]);
});

test.each([
  [null, "It has no web address"],
  ["https://www.example.org/a.docx", "None of its addresses can be scanned"],
  [`Engine: lynx\n${TWO_PAGES}`, "qualweb"],
])("a request of %j is refused once, stays open, and can be put right", async (body, reason) => {
  const { hub, settle, runQueues, timesRun } = await startService();
  const issue = hub.open("writer", "SCAN: Town", body);
  await settle();
  hub.edit("writer", issue, { body: `${body ?? ""}\n\nThank you` });
  await settle();
  hub.wait(24);
  await runQueues();
  expect(hub.replies(issue)).toEqual([expect.stringContaining(reason)]);
  expect(hub.issue(issue).state).toBe("open");
  expect(timesRun("plan")).toBe(2);

  hub.edit("writer", issue, { body: TWO_PAGES });
  await settle();
  expect(hub.stored()).toHaveLength(1);
});

test("broken settings are reported once, and the request is served when they are mended", async () => {
  const { hub, settle, configure, runQueues } = await startService({ settings: { acess: {} } });
  const issue = hub.open("writer", "SCAN: Town", TWO_PAGES);
  hub.label("writer", issue, "urgent");
  await settle();
  expect(hub.replies(issue)).toEqual([expect.stringContaining("acess")]);
  configure({});
  await runQueues();
  expect(hub.stored()).toHaveLength(1);
});

test("an edit rescans only if the request changed", async () => {
  const { hub, settle } = await startService();
  const issue = hub.open("writer", "WEEKLY: Town", TWO_PAGES);
  await settle();
  hub.edit("writer", issue, {
    body: `Please:\r\n- ${TWO_PAGES.split("\n").reverse().join("\r\n- ")}`,
  });
  hub.label("writer", issue, "urgent");
  await settle();
  expect(hub.stored()).toHaveLength(1);

  hub.edit("writer", issue, { body: OTHER_PAGES });
  await settle();
  expect(hub.stored()).toHaveLength(2);
  expect(hub.issue(issue).state).toBe("open");
});

test("an edit during a scan keeps the issue open, even if its event is lost", async () => {
  const { hub, steps, settle, runQueues, report } = await startService();
  const issue = hub.open("writer", "SCAN: Town", TWO_PAGES);
  steps.scan = (job) => {
    hub.edit("writer", issue, { body: OTHER_PAGES });
    hub.triggers = [];
    return pretendToScan()(job);
  };
  await settle();
  expect(hub.issue(issue).state).toBe("open");

  await runQueues();
  expect(report(hub.stored()[1]).pages.map(({ url }) => url)).toEqual(OTHER_PAGES.split("\n"));
  expect(hub.issue(issue).state).toBe("closed");
});

test("an edit in the moment of closing is scanned too", async () => {
  const { hub, settle } = await startService();
  const issue = hub.open("writer", "SCAN: Town", TWO_PAGES);
  hub.onWrite = () => {
    if (hub.requests.at(-1) !== "PATCH /issues/1") return;
    hub.onWrite = undefined;
    hub.edit("writer", issue, { body: OTHER_PAGES });
  };
  await settle();
  expect(hub.stored()).toHaveLength(2);
  expect(hub.issue(issue).state).toBe("closed");
});

test("a request that a person closed is left alone", async () => {
  const { hub, settle } = await startService();
  const issue = hub.open("writer", "SCAN: Town", TWO_PAGES);
  hub.setState("writer", issue, "closed");
  hub.edit("writer", issue, { body: OTHER_PAGES });
  await settle();
  expect(hub.comments).toEqual([]);
});

test("reopening scans again, and tells what was fixed", async () => {
  const { hub, steps, settle, report } = await startService();
  const issue = hub.open("writer", "SCAN: Town", TWO_PAGES);
  await settle();
  steps.scan = pretendToScan((url) => ({ ...pageWithoutAlt(url), targets: [] }));
  hub.setState("writer", issue, "open");
  await settle();
  expect(report(hub.stored()[1]).fixed).toHaveLength(2);
  expect(hub.replies(issue)[1]).toMatch(/New \| Fixed.*\n.*\n\| 0 \| 0 \| 0 \| 0 \| 0 \| 2 \|/);
  expect(hub.issue(issue).state).toBe("closed");
});

test("a scan that no page let in says why, stays open, and is not repeated", async () => {
  const { hub, steps, settle, runQueues, timesRun } = await startService();
  const why = { status: "blocked", code: "bot-challenge", reason: "It showed a puzzle." } as const;
  steps.scan = pretendToScan((url) => ({ ...unauditedPage(url, why), targets: [], pictures: {} }));
  const issue = hub.open("writer", "SCAN: Town", TWO_PAGES);
  await settle();
  hub.wait(24);
  await runQueues();
  expect(hub.replies(issue)).toEqual([expect.stringMatching(/No page could be.*a puzzle/s)]);
  expect(hub.issue(issue).state).toBe("open");
  expect(timesRun("plan")).toBe(1);
});

test.each([
  ["discover", "The job that finds the pages did not finish."],
  ["scan", "No job that scans pages returned a result."],
  ["publish", "The report could not be made or stored."],
])("a dead %s job ends in a failure comment, and a re-run mends it", async (step, cause) => {
  const { hub, actions, steps, settle } = await startService();
  const working = { ...steps };
  steps[step] = dies;
  const issue = hub.open("writer", "SCAN: Town", `${TWO_PAGES}\nPages: 2`);
  const runs = await settle();
  expect(hub.replies(issue)).toEqual([expect.stringContaining(cause)]);
  expect(hub.replies(issue)[0]).toContain("/actions/runs/1000");
  expect([hub.issue(issue).state, hub.stored()]).toEqual(["open", []]);

  Object.assign(steps, working);
  for (const run of runs) await actions.rerun(run, "failed");
  expect(hub.replies(issue)).toEqual([expect.stringContaining("2 WCAG failures")]);
});

test("a failing request is tried on three days, and then only when a maintainer asks", async () => {
  const { hub, steps, settle, run, timesRun } = await startService();
  steps.scan = dies;
  const issue = hub.open("writer", "SCAN: Town", TWO_PAGES);
  await settle();
  const triesByDay = [];
  for (let day = 0; day < 5; day++, hub.wait(24)) {
    await run("scan-issue-queue.yml");
    triesByDay.push(timesRun("scan"));
  }
  expect(triesByDay).toEqual([1, 2, 3, 3, 3]);
  expect(hub.replies(issue).at(-1)).toContain("try 3 of 3. It will not be tried again");

  await run("scan-issue-queue.yml", { issue: "#1" });
  expect(timesRun("scan")).toBe(4);
});

test("a change to the domains is no edit, and does not bring a closed request back", async () => {
  const { hub, settle, configure } = await startService();
  const issue = hub.open("writer", "SCAN: Town", `${TWO_PAGES}\nhttps://www.example.net/`);
  await settle();
  configure({ access: { domains: ["example.org"] } });
  hub.label("writer", issue);
  await settle();
  expect([hub.stored().length, hub.issue(issue).state]).toEqual([1, "closed"]);
});

test("a sitemap that cannot be read is named in the comment", async () => {
  const { hub, settle } = await startService();
  const issue = hub.open("writer", "SCAN: Town", "https://www.example.org/sitemap.xml");
  await settle();
  expect(hub.replies(issue)).toEqual([expect.stringMatching(/No page was found.*sitemap\.xml/s)]);
});
