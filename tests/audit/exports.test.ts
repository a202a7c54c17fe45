import jsonld from "jsonld";
import { fromMarkdown } from "mdast-util-from-markdown";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { revise } from "../../src/analysis/audit/revise.ts";
import { CRITERIA } from "../../src/model/wcag.ts";
import { auditOf } from "../../src/report/exports/audit.ts";
import { EXPORTERS } from "../../src/report/exports/exports.ts";
import { audited, element, reportOf } from "../support/results.ts";
import { answersOf, OWN } from "./support.ts";

const audit = {
  organisation: "The town council",
  product: "The town's site",
  contact: { name: "Web team", email: "web@example.org" },
  enforcement: "Write to the ombudsman at https://example.org/complain.",
};
const HOSTILE = '<script>alert(1)</script> [x](javascript:alert(1))\n# Title: "yes"';

const scanned = reportOf([audited("/", [element("img")], { title: "Home" })], {
  settings: { audit },
});
const passing = CRITERIA.map(({ sc }) => ({
  criterion: sc,
  verdict: sc === "1.2.4" ? "not-applicable" : "passes",
}));
const draft = auditOf(scanned);
const finished = auditOf(
  revise(scanned, { answers: answersOf(passing, [OWN, { ...OWN, description: HOSTILE }]) }),
);

test("OpenACR gives each decided criterion its term, with the head from the settings", () => {
  const report = parse(EXPORTERS.openacr.text(finished), { version: "1.1" });
  expect(report).toMatchObject({
    title: "The town's site Accessibility Conformance Report",
    product: { name: audit.product },
    author: { email: "web@example.org", company_name: audit.organisation },
    report_date: "2026-03-01",
    catalog: "2.5-edition-wcag-2.2-508-en",
    chapters: { success_criteria_level_aaa: { disabled: true } },
  });
  const { success_criteria_level_a: a, success_criteria_level_aa: aa } = report.chapters;
  const terms = new Map(
    [...a.criteria, ...aa.criteria].map(({ num, components }) => [num, components[0].adherence]),
  );
  expect(terms.size).toBe(55);
  expect(["1.1.1", "1.2.4", "1.3.1", "3.3.4"].map((sc) => terms.get(sc).level)).toEqual([
    "partially-supports",
    "not-applicable",
    "supports",
    "partially-supports",
  ]);
  expect(terms.get("3.3.4").notes).toContain(HOSTILE);
});

test("a draft of OpenACR names what is open, and claims nothing about it", () => {
  const text = EXPORTERS.openacr.text(draft);
  expect(parse(text)).toMatchObject({
    title: expect.stringMatching(/^Draft/),
    notes: expect.stringMatching(/54 of the 55 .* 1\.2\.4 Captions/),
  });
  expect(text.match(/level: .*/g)).toEqual(["level: partially-supports"]);
});

test("the evaluation has an assertion for each criterion, under the W3C's id for it", async () => {
  const [evaluation] = await jsonld.expand(JSON.parse(EXPORTERS["wcag-em"].text(finished)));
  const earl = (node, name) => node[`http://www.w3.org/ns/earl#${name}`][0];
  const verdicts = evaluation["http://www.w3.org/TR/WCAG-EM/#step4"].map((each) =>
    [earl(each, "test"), earl(earl(each, "result"), "outcome")]
      .map((node) => node["@id"].split("#")[1])
      .join(" "),
  );
  expect(verdicts).toHaveLength(55);
  expect(verdicts).toEqual(
    expect.arrayContaining([
      "non-text-content failed",
      "captions-live inapplicable",
      "name-role-value passed",
    ]),
  );
});

test("the statement has the model's parts, and gives barriers in a visitor's words", () => {
  const text = EXPORTERS.statement.text(finished);
  expect(text.match(/^#+ .*/gm)).toEqual([
    "# Accessibility statement for The town's site",
    "## Compliance status",
    "## Content that is not accessible",
    "### Non-compliance with the law",
    "### Disproportionate burden",
    "### Content outside the scope of the law",
    "## Preparation of this statement",
    "## Feedback and contact information",
    "## Enforcement procedure",
  ]);
  expect(text).toContain("is partially compliant with WCAG 2.2 level AA");
  expect(text).toMatch(
    /screen reader cannot say what they show.*\[Home\]\(https:\/\/example.org\/\).*clause 9\.1\.1\.1/,
  );
  expect(text).toContain("No way to check the answers.");
  expect(text).toContain("<web@example.org>");
  expect(text).toContain("<https://example.org/complain>");
});

test("only a finished audit with no failure is fully compliant", () => {
  const clean = reportOf([audited("/")]);
  const statement = (answers: object[]) =>
    EXPORTERS.statement.text(auditOf(revise(clean, { answers: answersOf(answers) })));
  expect(statement(passing)).toContain("is fully compliant");
  expect(statement(passing.slice(1))).toMatch(/^# Draft.*is still open: 1\.1\.1 .*not yet known/s);
  expect(statement(passing.map((each) => ({ ...each, verdict: "fails" })))).toContain(
    "is not compliant",
  );
});

test("a person's words stay text in every document", () => {
  const evaluation = JSON.parse(EXPORTERS["wcag-em"].text(finished));
  const descriptions = evaluation.auditSample.map(({ result }) => result.description).join("\n\n");
  for (const text of [EXPORTERS.statement.text(finished), descriptions]) {
    expect(text).toContain("alert");
    expect(JSON.stringify(fromMarkdown(text))).not.toMatch(/"type":"html"|"url":"javascript/);
  }
  for (const html of [EXPORTERS.statement.html?.(finished), EXPORTERS.openacr.html?.(finished)]) {
    expect(html).toContain("&lt;script>alert(1)");
    expect(html).not.toMatch(/<script|href="javascript/);
  }
});
