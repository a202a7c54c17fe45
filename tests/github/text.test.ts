import fc from "fast-check";
import type { Nodes } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";
import { gfmFromMarkdown } from "mdast-util-gfm";
import { gfm } from "micromark-extension-gfm";
import { expect, test } from "vitest";
import { inert } from "../../src/github/log.ts";
import { refusalMessage, waitingMessage } from "../../src/github/messages/replies.ts";
import { resultMessage } from "../../src/github/messages/result.ts";
import { unauditedPage } from "../../src/model/page.ts";
import { Settings } from "../../src/model/settings.ts";
import { parseIssue } from "../../src/request/issue.ts";
import { reportOf, sampleFinding, sampleReport } from "../support/sample-report.ts";

const HOSTILE = "@octocat #12 <!-- a11y-quorum {} --> <img src=x> [a](https://example.net/) `|";
const PLAIN = { where: [], ending: [] };

function nodesOf(node: Nodes): Nodes[] {
  return [node, ...("children" in node ? node.children.flatMap(nodesOf) : [])];
}

function messagesWith(text: string, times: number) {
  const report = sampleReport();
  const rejected = Array(times).fill({ input: text, reason: text });
  const why = { status: "failed", code: "x", reason: text } as const;
  Object.assign(report, { rejected });
  Object.assign(report.scan, { title: text, notes: Array(times).fill(text) });
  report.pages.push(...Array(times).fill(unauditedPage(text, why)));
  for (const finding of report.findings) finding.component = text;
  for (const rule of Object.values(report.rules)) rule.title = text;
  const parsed = parseIssue({ title: "SCAN: Town", body: "https://www.example.org/" });
  const hostOf = (index: number) => `${"a".repeat(60)}.site-${index}.example.org`;
  const urls = Array.from({ length: times }, (_, index) => `https://${hostOf(index)}/${text}`);
  const request = { ...parsed, title: text, urls };
  return [
    resultMessage(report, PLAIN),
    refusalMessage({ reason: text, rejected }),
    waitingMessage("unapproved", request, Settings.parse({}).access),
  ];
}

test("text from pages and issues cannot mention, link or hide anything in a comment", () => {
  for (const message of messagesWith(HOSTILE, 2)) {
    const options = { extensions: [gfm()], mdastExtensions: [gfmFromMarkdown()] };
    const nodes = nodesOf(fromMarkdown(message, options));
    expect(message).toContain("octocat");
    expect(nodes.filter(({ type }) => ["html", "link", "image"].includes(type))).toEqual([]);
    expect(nodes.filter((node) => node.type === "text" && /@|#\d/.test(node.value))).toEqual([]);
  }
});

test.each(["*", "\u0001", "@ "])("a comment full of %j fits, and says what it left out", (unit) => {
  for (const message of messagesWith(unit.repeat(3000), 500)) {
    expect(message.length).toBeLessThanOrEqual(65_000);
    expect(message).toMatch(/\d+ more are not listed here/);
  }
});

test("the result lists five fixes", () => {
  const findings = ["map", "logo", "cover", "shelf", "chart", "portrait"].map((name) =>
    sampleFinding({ pattern: name, patternLocator: `main img.${name}`, xpath: `//${name}` }),
  );
  const message = resultMessage(reportOf(findings), PLAIN);
  expect(message.match(/^\d+\. /gm)).toEqual(["1. ", "2. ", "3. ", "4. ", "5. "]);
});

test("no text becomes a workflow command in the log", () => {
  const parts = [
    ":",
    "::",
    "#",
    "##[",
    "[",
    " ",
    "\t",
    "\n",
    "\r",
    "\u0085",
    "\u00a0",
    "\u200b",
    "a",
  ];
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...parts) }), (text) => {
      expect(inert(text).replaceAll("\u200b", "")).not.toMatch(/^[\s\u0085]*::|##\[/m);
    }),
    { numRuns: 2000 },
  );
  expect(inert("1/2 scanned http://[2001:db8::1]/#top")).toBe(
    "1/2 scanned http://[2001:db8::1]/#top",
  );
});
