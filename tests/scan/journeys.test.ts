import { afterAll, expect, test } from "vitest";
import { analyse } from "../../src/analysis/analyse.ts";
import type { Report } from "../../src/model/report.ts";
import { Settings } from "../../src/model/settings.ts";
import { PIXEL, page, scanUrls } from "../support/scanning.ts";
import { serve } from "../support/server.ts";

const form = (next: string, fields: string, button = "Continue") =>
  page(`<form method="post" action="${next}">${fields}<button>${button}</button></form>`);
const NAME = `<label>Your name <input name="name"></label>`;
const DETAILS = `<label>Ward <select><option>North<option>South</select></label>
<label><input type="checkbox" required> I live here</label>`;

const site = await serve({
  "/1": form("/2", NAME),
  "/2": form("/3", DETAILS),
  "/3": page(`<p>Check your answers</p><img src="${PIXEL}">`),
  "/mouse": page(`<div onclick="this.after('Opened')">More</div>
<button class="close" style="width:30px;height:30px"></button>`),
});
afterAll(() => site.close());

const STEPS = [
  `go to ${site.origin}/1`,
  'fill "Your name" with "Test"',
  'audit "Name"',
  "press Enter",
  'select "South" in "Ward"',
  'check "I live here"',
  'click "Continue"',
  'wait for "Check your answers"',
  'audit "Summary"',
];

async function take(steps: string[], baseline?: Report) {
  const { result, request } = await scanUrls([], { journeys: [{ name: "apply", steps }] });
  return analyse({ request, results: [result], settings: Settings.parse({}), baseline });
}

test("a form's last step is audited, and is fixed only when a later journey gets there", async () => {
  const first = await take(STEPS);
  const [failure, ...others] = first.findings.filter(({ outcome }) => outcome === "failed");
  expect(first.pages.map(({ status }) => status)).toEqual(["scanned", "scanned"]);
  expect(others).toEqual([]);
  expect(failure?.url).toBe(first.pages[1]?.url);
  expect(failure?.state?.steps).toEqual(STEPS.filter((step) => !step.startsWith("audit")));

  site.routes["/2"] = form("/3", DETAILS, "Next");
  site.routes["/3"] = page(`<p>Check your answers</p><img alt="" src="${PIXEL}">`);
  const stopped = await take(STEPS, first);
  expect(stopped.pages[0]?.status).toBe("scanned");
  expect(stopped.pages[1]?.code).toBe("journey-failed");
  expect(stopped.pages[1]?.reason).toMatch(/step 7.*no control named “Continue”.*“Next”/);
  expect([stopped.fixed.length, stopped.notRechecked.length]).toEqual([0, 1]);

  site.routes["/2"] = form("/3", DETAILS);
  const later = await take(STEPS, stopped);
  expect(later.fixed.map(({ instanceId }) => instanceId)).toEqual([failure?.instanceId]);
});

test("a control that only a pointer or only CSS can reach is a finding", async () => {
  const { findings } = await take([
    `go to ${site.origin}/mouse`,
    'click "More"',
    'click "css=.close"',
    'audit "Open"',
  ]);

  const ours = findings.filter(({ engines }) => engines.some(({ engine }) => engine === "quorum"));
  expect(ours.map(({ html }) => html.slice(0, 7)).sort()).toEqual(["<button", "<div on"]);
});
