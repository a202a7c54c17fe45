import { expect, test } from "vitest";
import { startService, TWO_PAGES } from "../support/github/service.ts";

const SWAPPED = "https://www.example.net/a\nhttps://www.example.net/b";

async function strangerAsks(title = "SCAN: Town", settings = {}) {
  const service = await startService({ settings });
  // These tests are about who gets a page opened, so the site is left out.
  service.steps.render = () => Promise.reject(new Error("Not needed"));
  const issue = service.hub.open("stranger", title, TWO_PAGES);
  return { ...service, issue, scans: () => service.timesRun("scan") };
}

test("a stranger's issue opens no page until a maintainer adds the label", async () => {
  const { hub, issue, settle, run, runQueues, scans } = await strangerAsks();
  await settle();
  hub.wait(24);
  await runQueues();
  await run("scan-issue-queue.yml", { issue: `${issue}` });
  expect(scans()).toBe(0);
  expect(hub.replies(issue)).toEqual([expect.stringMatching(/`scan-approved`.*org\/bins/s)]);

  hub.label("writer", issue);
  await settle();
  expect(hub.stored()).toHaveLength(1);
});

test.each(["stranger", "triager", "helper[bot]"])(
  "a label added by %s is taken off",
  async (who) => {
    const { hub, issue, settle, scans } = await strangerAsks();
    hub.permissions["helper[bot]"] = "write";
    await settle();
    hub.label(who, issue);
    await settle();
    expect([scans(), hub.issue(issue).labels, hub.replies(issue).length]).toEqual([0, [], 1]);
  },
);

test("a label that comes before our comment counts if the issue was never edited", async () => {
  const { hub, issue, settle, scans } = await strangerAsks();
  hub.label("owner", issue);
  await settle();
  expect(scans()).toBe(1);
});

test.each([
  ["body just before the label", true, { body: SWAPPED }, "before"],
  ["body just after the label", true, { body: SWAPPED }, "after"],
  ["body before our first comment", false, { body: SWAPPED }, "before"],
  ["title before our first comment", false, { title: "SCAN: Town ALL" }, "after"],
])("an edit of the %s is not approved by it", async (_, answered, edit, when) => {
  const { hub, issue, settle, runQueues, scans } = await strangerAsks();
  if (answered) await settle();
  if (when === "before") hub.edit("stranger", issue, edit);
  hub.label("writer", issue);
  if (when === "after") hub.edit("stranger", issue, edit);
  await settle();
  await runQueues();
  expect([scans(), hub.issue(issue).labels]).toEqual([0, []]);

  hub.label("writer", issue);
  await settle();
  expect(scans()).toBe(1);
});

test("a timed issue stays approved until it is edited, even if that event is lost", async () => {
  const { hub, issue, settle, runQueues, scans } = await strangerAsks("WEEKLY: Town");
  await settle();
  hub.label("writer", issue);
  hub.triggers = [];
  await runQueues();
  hub.wait(7 * 24);
  await runQueues();
  expect(scans()).toBe(2);

  hub.edit("stranger", issue, { body: SWAPPED });
  hub.triggers = [];
  hub.wait(7 * 24);
  await runQueues();
  expect(scans()).toBe(2);
  expect(hub.replies(issue).at(-1)).toMatch(/Waiting for approval.*example\.net/s);
});

test("one approval does not serve a stranger for a second scan", async () => {
  const { hub, issue, settle, scans } = await strangerAsks();
  await settle();
  hub.label("writer", issue);
  hub.wait(0.1);
  await settle();
  hub.setState("stranger", issue, "open");
  await settle();
  expect(scans()).toBe(1);
  hub.label("writer", issue);
  await settle();
  expect(scans()).toBe(2);
});

test("our state counts only at the start of our own comments", async () => {
  const { hub, issue, settle, scans } = await strangerAsks();
  hub.edit("stranger", issue, { body: SWAPPED });
  await settle();
  const [forSwapped = ""] = hub.replies(issue);
  hub.edit("stranger", issue, { body: TWO_PAGES });
  await settle();
  hub.comment("stranger", issue, forSwapped);
  hub.comment("github-actions[bot]", issue, `Another workflow quotes:\n${forSwapped}`);
  hub.label("writer", issue);
  hub.edit("stranger", issue, { body: SWAPPED });
  await settle();
  expect(scans()).toBe(0);
});

test("open to anyone, the daily cap holds for requests that arrive together", async () => {
  const settings = { access: { who: "anyone", dailyCap: 2 } };
  const { hub, settle, runQueues, scans } = await strangerAsks("SCAN: Town", settings);
  for (const who of ["second", "third", "fourth", "writer"]) hub.open(who, "SCAN: Town", TWO_PAGES);
  await settle();
  await runQueues();
  expect(scans()).toBe(3);
  expect(hub.comments.filter(({ body }) => body.includes("limit has been reached"))).toHaveLength(
    2,
  );

  hub.wait(24);
  await runQueues();
  expect(hub.issues.map(({ state }) => state)).toEqual(Array(5).fill("closed"));
});

test("the domains in the settings bind writers too", async () => {
  const { hub, settle, report } = await startService({
    settings: { access: { domains: ["example.org"] } },
  });
  hub.open("owner", "SCAN: Town", `${TWO_PAGES}\n${SWAPPED}`);
  await settle();
  const { pages, rejected } = report(hub.stored()[0]);
  expect(pages.map(({ url }) => url)).toEqual(TWO_PAGES.split("\n"));
  expect(rejected.map(({ input }) => input)).toEqual(SWAPPED.split("\n"));
});

test("the comment that a label approves shows the options, and every host of a long list", async () => {
  const { hub, settle } = await startService();
  const urls = Array.from({ length: 499 }, (_, n) => `https://example.org/${"a".repeat(104)}/${n}`);
  const body = ["Viewport: both", ...urls, "https://last.example.net/"].join("\n");
  const issue = hub.open("stranger", "SCAN: Town REMEDIATE VALIDATE TIME:30", body);
  await settle();
  expect(hub.replies(issue)[0]).toMatch(
    /desktop, mobile.*Validation.*Remediation.*30 s.*last\.example\.net.*not listed here/s,
  );
});
