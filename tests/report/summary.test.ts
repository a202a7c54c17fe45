import { expect, test } from "vitest";
import { unauditedPage } from "../../src/model/page.ts";
import { renderReport } from "../../src/report/formats.ts";
import { overlapOf } from "../../src/report/overview/overlap.ts";
import { summarise } from "../../src/report/summary.ts";
import { terminalSummary } from "../../src/report/terminal.ts";
import { percent } from "../../src/report/wording.ts";
import {
  reportOf,
  SITE,
  sampleFinding,
  samplePage,
  sampleReport,
  verdict,
} from "../support/sample-report.ts";
import { hostileReport } from "./hostile.ts";

test("only unsuppressed WCAG failures count, and a duplicate is not a missed page", () => {
  expect(summarise(sampleReport())).toMatchObject({
    pages: { total: 4, audited: 3, partial: 1, missed: 1 },
    failures: 4,
    bySeverity: { critical: 3, serious: 1, moderate: 0, minor: 0 },
    new: 1,
    fixed: 1,
    notRechecked: 1,
    review: 1,
    bestPractices: 1,
    validation: 1,
    suppressed: 1,
  });
});

test("fixes are ranked by severity and reach together", () => {
  const pattern = (name: string, severity: "critical" | "minor", paths: string) =>
    [...paths].map((path, index) =>
      sampleFinding({
        pattern: name,
        patternLocator: name,
        component: name,
        severity,
        url: `${SITE}/${path}`,
        xpath: `//${name}[${index}]`,
      }),
    );
  const { topFixes } = summarise(
    reportOf([
      ...pattern("few", "minor", "aa"),
      ...pattern("many", "minor", "aaaaa"),
      ...pattern("wide", "minor", "ab"),
      ...pattern("worst", "critical", "a"),
    ]),
  );
  expect(topFixes.map(({ component, share }) => [component, share])).toEqual([
    ["worst", 0.1],
    ["many", 0.5],
    ["wide", 0.2],
    ["few", 0.2],
  ]);
});

test("rounding never turns some into none, or most into all", () => {
  expect([0, 0.001, 0.5, 0.999, 1].map(percent)).toEqual(["0%", "under 1%", "50%", "99%", "100%"]);
});

test("overlap counts what each engine failed, and what it alone did", () => {
  const { tools, agreement } = overlapOf(
    reportOf([
      sampleFinding({ xpath: "//a", engines: [verdict("axe"), verdict("alfa")] }),
      sampleFinding({ xpath: "//b", engines: [verdict("axe"), verdict("alfa", "cantTell")] }),
      sampleFinding({ xpath: "//c", engines: [verdict("chrome"), verdict("quorum")] }),
    ]),
  );
  expect(tools.slice(0, 2)).toMatchObject([
    { id: "axe", failures: 2, alone: 1 },
    { id: "alfa", failures: 1, alone: 0 },
  ]);
  expect(agreement).toEqual([
    { engines: 2, failures: 1 },
    { engines: 1, failures: 1 },
    { engines: 0, failures: 1 },
  ]);
});

test("a criterion goes on the manual checklist if the engine that tests it never finished", () => {
  const engines = { axe: { status: "ok", ms: 1 }, alfa: { status: "error", ms: 1 } } as const;
  const report = reportOf([], { pages: [samplePage(`${SITE}/`, { engines })] });
  report.scan.engines = [
    { id: "axe", version: "1", criteria: ["1.1.1"] },
    { id: "alfa", version: "1", criteria: ["1.4.3"] },
  ];
  const untested = overlapOf(report).untested.map(({ sc }) => sc);
  expect(untested).toHaveLength(54);
  expect(untested).toContain("1.4.3");
  expect(untested).not.toContain("1.1.1");
});

test("a scan in which nothing was audited looks clean in no format", () => {
  const page = unauditedPage(`${SITE}/`, {
    status: "blocked",
    code: "bot-challenge",
    reason: "A challenge.",
  });
  const report = reportOf([], { pages: [page] });
  const files = renderReport(report);
  for (const text of [
    files.get("report.html"),
    files.get("report.md"),
    terminalSummary(report, "x"),
  ]) {
    expect(text).toContain("No page could be scanned");
    expect(text).toContain("A challenge.");
    expect(text).not.toMatch(/No WCAG failures|0 failures|Critical/);
  }
  expect(JSON.parse(files.get("report.sarif")).runs[0].invocations[0].executionSuccessful).toBe(
    false,
  );
  expect(files.get("report.earl.jsonld")).toContain("earl:untested");
});

test("the terminal summary is short, and ends with the report's path", () => {
  const lines = terminalSummary(sampleReport(), "out/report.html").split("\n");
  expect(lines[0]).toBe(
    "4 WCAG failures found in 3 pages scanned (1 only in part). 1 page could not be scanned.",
  );
  expect(lines.length).toBeLessThan(20);
  expect(lines.at(-1)).toBe("Report: out/report.html");
});

test("page text cannot drive the terminal", () => {
  const text = terminalSummary(hostileReport(), "report.html");
  expect(text).toContain("\\u001b[31m");
  expect(text.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
});
