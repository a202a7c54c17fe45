import { expect, test } from "vitest";
import { startService, TWO_PAGES } from "../support/github/service.ts";

const DAY = 86_400_000;
const SCHEDULED = "scheduled-scan-queue.yml";

const dies = () => Promise.reject(new Error("The runner was lost"));

test("a hundred days of daily runs, some dropped and some doubled, serves each period once", async () => {
  const { hub, steps, settle, timesRun } = await startService();
  steps.render = dies;
  const first = Date.parse("2027-01-06");
  hub.setTime(first + DAY / 2);
  const isDueOn = {
    WEEKLY: (date: Date) => date.getUTCDay() === 3,
    MONTHLY: (date: Date) => date.getUTCDate() === 1,
    QUARTERLY: (date: Date) => date.getUTCDate() === 1 && date.getUTCMonth() % 3 === 0,
  };
  for (const prefix of Object.keys(isDueOn)) hub.open("writer", `${prefix}: Town`, TWO_PAGES);
  await settle();

  const days = Array.from({ length: 100 }, (_, index) => first + (index + 1) * DAY);
  const ran = days.filter((_, index) => index % 11 > 3 || index === 99);
  for (const [index, day] of ran.entries()) {
    hub.setTime(day + (1 + (index % 8)) * 3_600_000);
    hub.triggers.push(...Array(index % 10 === 0 ? 2 : 1).fill({ workflow: SCHEDULED }));
    await settle();
  }

  const dateOf = (time: number) => new Date(time).toISOString().slice(0, 10);
  const served = Object.values(isDueOn).map((isDue, index) => {
    const due = days.filter((day) => isDue(new Date(day)));
    const expected = [first, ...due.map((day) => ran.find((run) => run >= day) ?? 0)].map(dateOf);
    const records = hub.stored(index + 1).map((at) => JSON.parse(`${hub.read(`${at}/scan.json`)}`));
    expect(records.map(({ startedAt }) => startedAt.slice(0, 10))).toEqual(expected);
    expect(hub.replies(index + 1)).toHaveLength(expected.length);
    return expected.length;
  });
  expect(served).toEqual([15, 4, 2]);
  expect(timesRun("scan")).toBe(21);
}, 600_000);

test("a long outage is caught up once, and a second run that day starts nothing", async () => {
  const { hub, settle, run } = await startService();
  hub.open("writer", "MONDAYS: Town", TWO_PAGES);
  await settle();
  hub.wait(70 * 24);
  await run(SCHEDULED);
  expect(await run(SCHEDULED)).toHaveLength(1);
  expect(hub.stored()).toHaveLength(2);
  expect(hub.replies(1).at(-1)).toContain("The next scan is due on 17 May 2027.");
});

test("closing a timed issue stops it, and the dashboard hears of it", async () => {
  const { hub, settle, run } = await startService();
  const issue = hub.open("writer", "WEEKLY: Town", TWO_PAGES);
  await settle();
  const dashboard = async () => (await fetch(`${hub.origin}/monitor/reports.html`)).text();
  const before = await dashboard();
  hub.setState("writer", issue, "closed");
  await settle();
  expect(await dashboard()).not.toBe(before);
  hub.wait(14 * 24);
  await run(SCHEDULED);
  expect(hub.stored()).toHaveLength(1);
});

test("a timed issue that keeps failing gets three tries, and then waits for its next day", async () => {
  const { hub, steps, settle, run, timesRun } = await startService();
  steps.scan = dies;
  hub.open("writer", "WEEKLY: Town", TWO_PAGES);
  await settle();
  const triesByDay = [];
  for (let day = 0; day < 8; day++, hub.wait(24)) {
    await run(SCHEDULED);
    triesByDay.push(timesRun("scan"));
  }
  expect(triesByDay).toEqual([1, 2, 3, 3, 3, 3, 3, 4]);
});

test("the queue finds a request behind pages of issues and comments, and no pull request", async () => {
  const { hub, run } = await startService();
  for (let index = 0; index < 120; index++) hub.open("writer", `Fault ${index}`, null);
  hub.open("writer", "SCAN: A pull request", TWO_PAGES, { pull_request: {} });
  hub.open("writer", "WEEKLY: For the other queue", TWO_PAGES);
  const waiting = hub.open("writer", "scan:Town", TWO_PAGES);
  for (let index = 0; index < 120; index++) hub.comment("writer", waiting, "Any news?");
  hub.triggers = [];
  await run("scan-issue-queue.yml");
  expect(hub.stored()).toEqual([`reports/issue-${waiting}/1001`]);
  expect(hub.replies(waiting)).toHaveLength(1);
});

test("trouble with one issue fails the queue's run, but holds up no other", async () => {
  const { hub, run } = await startService();
  for (const title of ["SCAN: One", "SCAN: Two"]) hub.open("writer", title, TWO_PAGES);
  hub.triggers = [];
  hub.faults.push({ request: /issues\/1\/comments/, status: 410 });
  const [queue] = await run("scan-issue-queue.yml");
  expect(queue?.jobs.queue?.result).toBe("failure");
  expect(hub.stored()).toEqual(["reports/issue-2/1001"]);
});

test("a queue started by hand scans one issue now, and says what is wrong with a number", async () => {
  const { hub, settle, run, log } = await startService();
  hub.open("writer", "MONTHLY: Town", TWO_PAGES);
  hub.open("writer", "A fault", null);
  await settle();
  for (const issue of ["1", "2", "3", "one"]) await run(SCHEDULED, { issue });
  expect(hub.stored()).toHaveLength(2);
  expect(log.slice(-3)).toEqual([
    expect.stringContaining("Issue 2 is not a request"),
    expect.stringContaining("There is no issue 3"),
    expect.stringContaining('"one" is not an issue number'),
  ]);
});
