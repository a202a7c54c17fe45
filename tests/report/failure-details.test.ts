import { expect, test } from "vitest";
import type { Report } from "../../src/model/report.ts";
import { failureDetails } from "../../src/report/failure-details.ts";
import { listingOf } from "../../src/report/listing/listing-of.ts";
import { allGroups, instancesOf } from "../../src/report/listing.ts";
import {
  reportOf,
  SITE,
  sampleFinding,
  samplePage,
  sampleReport,
  verdict,
} from "../support/sample-report.ts";
import { activePartsOf, HOSTILE_SHOWN, hostileReport, nodesOf, textOf } from "./hostile.ts";

function detailsOf(report: Report, rule = "image-alt") {
  const listing = listingOf(report);
  const instance = instancesOf(allGroups(listing)).find((each) => each.rule.id === rule);
  return failureDetails(instance, listing.environment);
}

function outlineOf(text: string) {
  return nodesOf(text).flatMap((node) => {
    if (node.type === "heading")
      return node.depth === 2 ? "##" : `${"#".repeat(node.depth)} ${textOf(node)}`;
    return node.type === "strong" ? textOf(node) : [];
  });
}

const OUTLINE = [
  "##",
  "Bug ID:",
  "URL:",
  "XPath:",
  "WCAG SC:",
  "Rule:",
  "Severity:",
  "Frequency:",
  "Screen type:",
  "Colour mode:",
  "### HTML Snippet",
  "### Description",
  "### Expected Behaviour",
  "### Actual Behaviour",
  "### Impact",
  "### Testing Environment",
  "### Suggested Fix",
];

test("every kind of finding is copied with the same fields and sections, none of them blank", () => {
  const report = sampleReport();
  for (const rule of Object.keys(report.rules)) {
    const text = detailsOf(report, rule);
    expect(outlineOf(text)).toEqual(OUTLINE);
    expect(text).not.toMatch(/undefined|\[object|:\*\* *$|^###.*\n+###/m);
  }
});

test("the fields are filled from the scan", () => {
  const report = sampleReport();
  const [{ instanceId, patternId }] = report.findings;
  const lines = detailsOf(report).split("\n");
  expect(lines[0]).toBe(
    `## Accessibility Issue: Image in the header — ${report.rules["image-alt"].title} (1.1.1)`,
  );
  expect(lines).toEqual(
    expect.arrayContaining([
      `**Bug ID:** ${instanceId} (instance), ${patternId} (pattern)`,
      "**URL:** <https://town.example/>",
      "**XPath:** `//header//img`",
      "**WCAG SC:** 1.1.1 Non-text Content (Level A)",
      expect.stringMatching(/^\*\*Rule:\*\* axe `axe-rule` <https:\/\/axe.example\/rule>/),
      "**Severity:** Critical. It is on every page.",
      "**Frequency:** 1 instance on this page; 3 pages affected",
      "**Screen type:** desktop (1280 × 800)",
      "**Colour mode:** light",
      '<img src="crest.png">',
      "| Browser | Chrome 140.0.1 |",
      expect.stringContaining("| Testing tool | a11y-quorum 1.0.0 with axe 4.1.0, Alfa 4.1.0"),
    ]),
  );
});

test("a validator's finding gives its line and column in place of an XPath", () => {
  expect(detailsOf(sampleReport(), "sample-validation")).toContain("line 12, column 5");
});

test("a verified fix shows before and after, and what verified does not prove", () => {
  const text = detailsOf(sampleReport(), "color-contrast");
  expect(text).toMatch(
    /Before:\s+```css\n.hint { color: #999 }[\s\S]+After:\s+```css\n.hint { color: #767676 }/,
  );
  expect(text).toContain("the rule passes, not that the wording is right");
  expect(text).not.toContain("Model-written");
  expect(detailsOf(hostileReport())).toContain("Model-written");
});

test("agreement counts failures among the engines that finished their test of the rule", () => {
  const ok = { status: "ok", ms: 1 } as const;
  const engines = {
    axe: ok,
    alfa: ok,
    equalaccess: ok,
    accesslint: { ...ok, skippedRules: ["image-alt"] },
    qualweb: { status: "timeout", ms: 1 },
  } as const;
  const finding = sampleFinding({
    engines: [verdict("axe"), verdict("alfa", "cantTell"), verdict("quorum")],
  });
  const report = reportOf([finding], { pages: [samplePage(`${SITE}/`, { engines })] });
  expect(detailsOf(report)).toContain(
    "1 of 3 engines failed it. Failed by axe and Quorum checks. Alfa could not tell. Not reported by Equal Access.",
  );
  report.rules["image-alt"].testedBy = ["axe", "alfa"];
  expect(detailsOf(report)).toContain("1 of 2 engines failed it.");
});

test("hostile text stays text in the copied report", () => {
  const text = detailsOf(hostileReport());
  expect(activePartsOf(text)).toEqual([]);
  expect(outlineOf(text)).toEqual(OUTLINE);
  expect(textOf(nodesOf(text)[1])).toContain(HOSTILE_SHOWN);
});
