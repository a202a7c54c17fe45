import { jsonPieces } from "../analysis/large-json/json-pieces.ts";
import type { CriterionResult, Verdict } from "../model/answers.ts";
import { wasMissed } from "../model/audited.ts";
import { distinct, groupBy } from "../model/group.ts";
import type { Page } from "../model/page.ts";
import type { Finding, Report } from "../model/report.ts";
import { criterionUrl } from "../model/wcag.ts";
import { mainMessage } from "./agreement.ts";
import { type ListedRule, ruleOf } from "./listing.ts";
import { statusText } from "./overview/caveats.ts";
import { asUri } from "./uri.ts";

const reference = (id: string): object => ({ "@id": id, "@type": "@id" });

/** Written out in full, so that reading the file needs no network. */
const CONTEXT = {
  "@vocab": "http://www.w3.org/ns/earl#",
  earl: "http://www.w3.org/ns/earl#",
  dct: "http://purl.org/dc/terms/",
  ptr: "http://www.w3.org/2009/pointers#",
  xsd: "http://www.w3.org/2001/XMLSchema#",
  assertedBy: reference("earl:assertedBy"),
  subject: reference("earl:subject"),
  test: reference("earl:test"),
  mode: reference("earl:mode"),
  outcome: reference("earl:outcome"),
  isPartOf: reference("dct:isPartOf"),
  title: "dct:title",
  description: "dct:description",
  identifier: "dct:identifier",
  hasVersion: "dct:hasVersion",
  date: { "@id": "dct:date", "@type": "xsd:dateTime" },
};

const TOOL = "urn:a11y-quorum:tool";
const SITE = "urn:a11y-quorum:site";
const OUTCOMES = {
  fails: "earl:failed",
  passes: "earl:passed",
  "not-applicable": "earl:inapplicable",
};
const STANDARD = "https://www.w3.org/TR/WCAG22/";

/** An assertion for each finding and each criterion that a person decided, and an `untested` one for each page that was missed. */
export function renderEarl(report: Report): Iterable<string> {
  return jsonPieces({ "@context": CONTEXT, "@graph": graphOf(report) });
}

function* graphOf(report: Report): Generator<object> {
  const { scan, pages, dismissed = [], criteria = [] } = report;
  const findings = [...report.findings, ...dismissed];
  yield {
    "@id": TOOL,
    "@type": ["Assertor", "Software"],
    title: "a11y-quorum",
    hasVersion: scan.toolVersion,
  };
  yield { "@id": STANDARD, "@type": "TestRequirement", title: "WCAG 2.2" };
  yield* pages.map(({ url, title }) => ({ "@id": asUri(url), "@type": "TestSubject", title }));
  const scanned = new Set(pages.map(({ url }) => url));
  yield* distinct(findings.map(({ url }) => url))
    .filter((url) => !scanned.has(url))
    .map((url) => ({ "@id": asUri(url), "@type": "TestSubject" }));
  for (const [first] of groupBy(findings, ({ rule }) => rule).values()) {
    yield testCase(ruleOf(first, report.rules));
  }
  for (const finding of findings) yield found(finding, scan.startedAt);
  yield* pages.filter(wasMissed).map(untested);
  const decided = criteria.filter(
    ({ decidedBy, answer, status }) => decidedBy && answer?.verdict === status,
  );
  if (decided.length > 0) yield { "@id": SITE, "@type": "TestSubject", title: scan.title };
  yield* decided.map(judged);
}

function testCase(rule: ListedRule): object {
  return {
    "@id": ruleIri(rule.id),
    "@type": "TestCase",
    identifier: rule.id,
    title: rule.title,
    description: rule.expected,
    // To fail a best practice is not to fail the criterion that it is related to.
    isPartOf: rule.kind === "wcag" ? rule.wcag.map(({ sc }) => criterionUrl(sc)) : [],
  };
}

function found(finding: Finding, date: string): object {
  const { source, xpath, answer } = finding;
  const pointer = source
    ? {
        "@type": "ptr:LineCharPointer",
        "ptr:reference": { "@id": asUri(source.url) },
        "ptr:lineNumber": source.line,
        "ptr:charNumber": source.column,
      }
    : { "@type": "ptr:XPathPointer", "ptr:expression": xpath };
  const result = {
    outcome: answer ? OUTCOMES[answer.verdict] : `earl:${finding.outcome}`,
    date,
    info: [mainMessage(finding), answer?.note].filter(Boolean).join(" "),
    ...((source || xpath) && { pointer }),
  };
  return {
    "@id": `urn:a11y-quorum:finding:${finding.fingerprint}`,
    identifier: finding.instanceId,
    ...assertion(finding.url, ruleIri(finding.rule), result),
    ...(answer && byPerson(answer)),
  };
}

/** A person's answer about a criterion on the whole site. */
function judged({ sc, answer }: CriterionResult): object {
  const result = { outcome: answer && OUTCOMES[answer.verdict], info: answer?.note };
  return { ...assertion(SITE, criterionUrl(sc), result), ...(answer && byPerson(answer)) };
}

function byPerson({ by = "A person" }: Verdict): object {
  return { mode: "earl:manual", assertedBy: { "@type": "Assertor", title: by } };
}

function untested(page: Page): object {
  const info = `${statusText(page)}: ${page.reason ?? ""}`;
  return assertion(page.url, STANDARD, { outcome: "earl:untested", info });
}

function assertion(url: string, test: string, result: object): object {
  return {
    "@type": "Assertion",
    assertedBy: TOOL,
    subject: asUri(url),
    test,
    mode: "earl:automatic",
    result: { "@type": "TestResult", ...result },
  };
}

function ruleIri(id: string): string {
  return `urn:a11y-quorum:rule:${encodeURIComponent(id.toWellFormed())}`;
}
