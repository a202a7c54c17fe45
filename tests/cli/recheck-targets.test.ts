import { afterAll, beforeAll, expect, test } from "vitest";
import { workspace } from "../support/command.ts";
import { image, paragraph, pdfOf, tag } from "../support/pdf.ts";
import { page } from "../support/scanning.ts";
import { serve } from "../support/server.ts";

const LOCAL = ["--offline", "--allow-host", "127.0.0.1"];
const TEXT = "<p>Books can be borrowed for three weeks.</p><p>The reading room is upstairs.</p>";
const withButton = (name = "", more = "") => page(`${TEXT}<button>${name}</button>${more}`);

const live = await serve({
  "/": withButton(),
  "/join": withButton("", '<a href="/done">Continue</a>'),
  "/done": withButton(),
});
const preview = await serve({ "/": withButton("Print") });
afterAll(() => Promise.all([live.close(), preview.close()]));

const join = [`go to ${live.origin}/join`, 'audit "Start"', 'click "Continue"', 'audit "Done"'];
const space = workspace({ "a11y-quorum.config.json": JSON.stringify({ journeys: { join } }) });
const recheck = (ending: string, ...targets: string[]) => {
  const { instanceId } = space
    .report()
    .findings.find(({ url, rule }) => rule === "button-name" && url.endsWith(ending));
  return space.run("recheck", "a11y-report/report.json", ...targets, ...LOCAL, "--id", instanceId);
};

beforeAll(async () => {
  const quick = ["--engines", "axe", "--checks", "none", "--no-screenshots"];
  await space.run("scan", live.origin, "--journey", "join", ...quick, ...LOCAL);
});

test("a preview stands for the site, which gets no request", async () => {
  const before = live.requests.length;
  const { code, stdout } = await recheck("/", preview.origin);
  expect([code, stdout]).toEqual([0, expect.stringMatching(/^Fixed: 1 of 1/)]);
  expect(live.requests).toHaveLength(before);
});

test("a journey is taken again, and what its other steps had before is not new", async () => {
  live.routes["/done"] = withButton("Print");
  const { code, stdout } = await recheck("/Done");
  expect([code, stdout]).toEqual([0, expect.stringMatching(/^Fixed: 1 of 1/)]);
});

test("a journey is not taken on the site when a preview was named", async () => {
  const { code, stderr } = await recheck("/Done", preview.origin);
  expect([code, stderr]).toEqual([2, expect.stringContaining(`go to ${preview.origin}/join`)]);
});

test("a PDF's finding is rechecked in the file or in its folder", async () => {
  const pdf = (entries: string) =>
    pdfOf({ tags: [paragraph(100), tag(`Figure${entries}`, image([72, 200, 200, 100]))] });
  const own = workspace({ "old/fees.pdf": pdf(""), "new/fees.pdf": pdf(" /Alt (The town hall)") });
  await own.run("scan", "old/fees.pdf", "--offline", "--no-screenshots");
  const { causeId } = own.report().findings.find(({ outcome }) => outcome === "failed");
  const run = (target: string) =>
    own.run("recheck", "a11y-report/report.json", target, "--offline", "--id", causeId);
  expect(await Promise.all([run("old/fees.pdf"), run("new")])).toMatchObject([
    { code: 1, stdout: expect.stringMatching(/^Not fixed: 0 of 1/) },
    { code: 0, stdout: expect.stringMatching(/^Fixed: 1 of 1/) },
  ]);
});
