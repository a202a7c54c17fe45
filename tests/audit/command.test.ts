import sharp from "sharp";
import { expect, onTestFinished, test } from "vitest";
import { parse } from "yaml";
import { ANSWERS_FILE } from "../../src/model/limits.ts";
import { SETTINGS_FILE } from "../../src/model/settings.ts";
import { workspace } from "../support/command.ts";
import { page } from "../support/scanning.ts";
import { serve } from "../support/server.ts";
import { OWN } from "./support.ts";

const square = (background: string) =>
  sharp({ create: { width: 40, height: 40, channels: 3, background } })
    .png()
    .toBuffer();
const images = (before = "") =>
  page(
    `${before}<p>${["kept", "redrawn", "restyled"].map((name) => `<img src="/${name}.png">`).join("")}</p>`,
  );

test("answers apply without a scan, last through an unrelated edit, and lapse with their element", async () => {
  const files = {
    "/kept.png": await square("red"),
    "/redrawn.png": await square("red"),
    "/restyled.png": await square("red"),
  };
  const site = await serve({ "/": images(), ...files });
  onTestFinished(site.close);
  const { run, write, read, report } = workspace();
  const scan = (...more: string[]) =>
    run(
      "scan",
      site.origin,
      "--offline",
      "--allow-host",
      "127.0.0.1",
      "--engines",
      "axe",
      "--checks",
      "none",
      "--no-screenshots",
      ...more,
    );
  await scan("--out", "first");
  const answers = report("first").findings.map(({ instanceId: id }) => ({ id, verdict: "passes" }));
  write(ANSWERS_FILE, JSON.stringify({ version: 1, answers, findings: [OWN] }));
  write(
    SETTINGS_FILE,
    JSON.stringify({ audit: { product: "Town", contact: { email: "web@example.org" } } }),
  );

  const applied = await run("report", "first/report.json", "--out", "first");
  expect(applied.stdout).toMatch(/1 WCAG failure found.*3 dismissed by a person/s);
  const exported = await run("export", "first/report.json", "--as", "openacr");
  expect(parse(exported.stdout).author.email).toBe("web@example.org");
  expect(exported.stderr).toContain("1 fails and 54 are open. So this is a draft.");
  await run("export", "first/report.json", "--as", "statement", "--out", "statement.html");
  expect(read("statement.html")).toMatch(/^<!doctype html>.*No way to check the answers/s);

  site.routes["/"] = images(
    "<style>[src*=restyled] { opacity: .3 }</style><p>Closed on Monday.</p>",
  );
  site.routes["/redrawn.png"] = await square("blue");
  const { code } = await scan("--baseline", "first/report.json", "--fail-on", "critical");
  const { dismissed = [], findings, fixed } = report();
  expect(dismissed.map(({ html }) => html)).toEqual(['<img src="/kept.png">']);
  expect(findings.map(({ earlierAnswer }) => earlierAnswer?.verdict)).toEqual([
    "passes",
    "passes",
    undefined,
  ]);
  expect([code, fixed]).toEqual([1, []]);

  write(ANSWERS_FILE, "{");
  const refused = await run("report", "first/report.json", "--out", "first");
  expect([refused.code, refused.stderr]).toEqual([2, expect.stringContaining("not valid JSON")]);
  expect(report("first").dismissed).toHaveLength(3);
});
