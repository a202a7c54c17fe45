import { expect, test } from "vitest";
import { resultsIn } from "../../src/analysis/audit/criteria.ts";
import { DEFAULT_CHECKS, ENGINE_IDS } from "../../src/model/vocabulary.ts";
import { renderReport } from "../../src/report/formats.ts";
import { PICTURE, PICTURES, sampleReport } from "../support/sample-report.ts";
import { scanSite } from "../support/scanning.ts";

/** Every criterion has the same markup, so a few stand for all. */
function htmlOf() {
  const report = sampleReport();
  const [failing, open, disputed] = resultsIn(report);
  const clash = [{ verdict: "fails" }, { verdict: "passes" }] as const;
  report.criteria = [failing, { ...open, answer: clash[0] }, { ...disputed, clash: [...clash] }];
  return renderReport(report).get("report.html");
}

test("our report has no failure under our own engines and checks, in either colour mode or viewport", async () => {
  const html = htmlOf();
  const { report } = await scanSite(
    {
      "/": html.replaceAll("<details", "<details open"),
      [`/pictures/${PICTURE}`]: (_, response) =>
        response.writeHead(200, { "content-type": "image/webp" }).end(PICTURES[PICTURE], "base64"),
    },
    {
      engines: [...ENGINE_IDS],
      checks: [...DEFAULT_CHECKS],
      viewports: ["desktop", "mobile"],
      settings: { pageTimeoutSeconds: 500 },
    },
  );
  const [{ status, coverage, engines }] = report.pages;
  expect(ENGINE_IDS.map((id) => engines[id]?.status)).toEqual(ENGINE_IDS.map(() => "ok"));
  expect({ status, ...coverage }).toMatchObject({
    status: "scanned",
    viewports: ["desktop", "mobile"],
    colourModes: ["light", "dark"],
  });
  // Best practices count here too, and so does a failure that weighing would send to review.
  const failed = report.findings.filter((f) =>
    f.engines.some(({ outcome }) => outcome === "failed"),
  );
  expect(failed.map(({ rule, html }) => `${rule}: ${html}`)).toEqual([]);
}, 540_000);

test("nor has a filtered view, which the script draws", async () => {
  const html = htmlOf();
  const { report } = await scanSite(
    { "/": html.replaceAll("<details", "<details open") },
    { paths: ["/?severity=critical,severe"], engines: ["axe", "equalaccess"], waitFor: ".chip" },
  );
  expect(report.pages).toMatchObject([{ status: "scanned" }]);
  expect(
    report.findings.filter((f) => f.engines.some(({ outcome }) => outcome === "failed")),
  ).toEqual([]);
});
