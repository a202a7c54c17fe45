import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { revise } from "../../src/analysis/audit/revise.ts";
import { seenOf } from "../../src/analysis/audit/seen.ts";
import { type Answers, NO_ANSWERS } from "../../src/model/answers.ts";
import type { Report } from "../../src/model/report.ts";
import { renderCsv } from "../../src/report/csv.ts";
import { renderEarl } from "../../src/report/earl.ts";
import { failureDetails } from "../../src/report/failure-details.ts";
import { withVerdictOn } from "../../src/report/html/answers/changes.ts";
import { Work } from "../../src/report/html/answers/work.ts";
import { answerableIn, answeredListing } from "../../src/report/listing/answered-listing.ts";
import { listingOf } from "../../src/report/listing/listing-of.ts";
import { allGroups, groupsIn, type Listing } from "../../src/report/listing.ts";
import { renderMarkdown } from "../../src/report/markdown/report.ts";
import { renderSarif } from "../../src/report/sarif.ts";
import { audited, element, reportOf, said } from "../support/results.ts";
import { answersOf, OWN, question } from "./support.ts";

const failing = question("v0", { observations: [said("axe", "video-caption")] });
const REPORT = reportOf([audited("/", [failing, question("v1"), question("v2"), element("img")])]);
const idOf = (locator: string) =>
  REPORT.findings.find((each) => each.locator === locator).instanceId;
const [FAILS, PASSES] = [{ verdict: "fails" }, { verdict: "passes" }] as const;

function listed(report: Report) {
  const found = [...report.findings, ...report.dismissed];
  return listingOf(report, new Map(found.map((each) => [each.fingerprint, seenOf(each)])));
}

const cardsIn = (listing: Listing) =>
  allGroups(listing).map(({ section, anchor, instances }) => [
    section,
    anchor,
    instances
      .map(({ instanceId, outcome, answer, clash }) =>
        JSON.stringify([instanceId, outcome, answer, clash]),
      )
      .sort(),
  ]);

const SETS = {
  none: NO_ANSWERS,
  "a confirmed question": answersOf([{ id: idOf("v1"), ...FAILS, note: "No captions" }]),
  "a false alarm": answersOf([{ id: idOf("img"), ...PASSES }]),
  "a clash": answersOf([FAILS, PASSES].map((each) => ({ id: idOf("v1"), ...each }))),
  "a person's finding": answersOf([], [OWN]),
};

test.each(Object.keys(SETS).flatMap((from) => Object.keys(SETS).map((to) => [from, to])))(
  "from %s to %s, the script makes the cards that `report` would",
  (from, to) => {
    const published = revise(REPORT, { answers: SETS[from] });
    expect(cardsIn(answeredListing(listed(published), SETS[to], REPORT.scan))).toEqual(
      cardsIn(listed(revise(published, { answers: SETS[to] }))),
    );
  },
);

test("an answer to a card reaches only its instances, and names the cause if the card is all of it", () => {
  const listing = listed(REPORT);
  const all = answerableIn(listing);
  const idsFor = (targets) => withVerdictOn([], targets, all, PASSES).map(({ id }) => id);
  expect(idsFor(groupsIn(listing, "review")[0].instances)).toEqual([idOf("v1"), idOf("v2")]);
  const image = all.filter(({ instanceId }) => instanceId === idOf("img"));
  expect(idsFor(image)).toEqual([image[0].causeId]);
});

test("to undo one instance of a cause's answer keeps it for the others", () => {
  const all = answerableIn(listed(REPORT)).filter(({ rule }) => rule.id === "video-caption");
  const whole = withVerdictOn([], all, all, { ...PASSES, note: "Silent" });
  expect(withVerdictOn(whole, [all[0]], all, undefined)).toMatchObject(
    all.slice(1).map(({ instanceId }) => ({ id: instanceId, verdict: "passes", note: "Silent" })),
  );
});

function browser() {
  const kept = new Map<string, string>();
  const shelf = {
    getItem: (key) => kept.get(key) ?? null,
    setItem: (key, text) => kept.set(key, text),
  };
  return { kept, open: (base: Answers = NO_ANSWERS) => new Work(base, "series", () => shelf) };
}
const noted = (note: string) => answersOf([{ criterion: "1.2.4", ...FAILS, note }]);

test("work lies over a later report, and is no longer news once that report has it", () => {
  const { open } = browser();
  open().change(noted("Mine"));
  expect(open().news.answers).toEqual(noted("Mine").answers);
  expect(open(noted("Mine")).news.answers).toEqual([]);
});

test("only an answer that has left the browser is withdrawn when it changes", () => {
  const [mine, colleague] = [browser().open(), browser().open()];
  for (const typed of ["N", "No"]) mine.change(noted(typed));
  expect(mine.news.withdrawn).toEqual([]);
  mine.share();
  colleague.merge(mine.answers);
  mine.change(noted("No captions"));
  colleague.merge(mine.answers);
  expect(colleague.answers.answers).toEqual(noted("No captions").answers);
});

test("a published answer stays undone after a reload", () => {
  const { open } = browser();
  open(noted("Theirs")).change({ answers: [] });
  expect(open(noted("Theirs")).answers.answers).toEqual([]);
});

test.each(["{", '{"own":{"answers":7}}'])("the stored work %s is passed over", (text) => {
  const { kept, open } = browser();
  kept.set("series", text);
  expect(open(noted("Theirs")).answers.answers).toHaveLength(1);
});

test("answers reach every format", () => {
  const by = "Web team";
  const report = revise(REPORT, {
    answers: answersOf(
      [
        { id: idOf("v1"), ...FAILS, note: "No captions", by },
        { id: idOf("img"), ...PASSES, note: "A logo", by },
        { criterion: "1.2.4", verdict: "not-applicable", note: "No live media", by },
      ],
      [OWN],
    ),
  });
  const listing = listingOf(report);
  expect(parse([...renderCsv(listing)].join(""), { bom: true, columns: true })).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ standing: "failure", answer: "fails", answerNote: "No captions" }),
      expect.objectContaining({ standing: "dismissed", answer: "passes", answeredBy: by }),
      expect.objectContaining({ rule: "person/3.3.4", message: OWN.description }),
    ]),
  );
  const markdown = renderMarkdown(report);
  for (const part of ["## Dismissed (1)", "Passes: A logo (Web team)", OWN.description])
    expect(markdown).toContain(part);
  expect(markdown).toMatch(
    /1\.2\.4 Captions \(Live\) *\| *Not applicable *\| *0 *\| *Web team *\| *9\.1\.2\.4/,
  );

  const [run] = JSON.parse([...renderSarif(report)].join("")).runs;
  expect(run.results.map(({ ruleId }) => ruleId)).not.toContain("image-alt");
  expect(run.results.map(({ properties }) => properties.answer?.note)).toContain("No captions");

  const manual = JSON.parse([...renderEarl(report)].join(""))["@graph"].filter(
    ({ mode }) => mode === "earl:manual",
  );
  expect(manual.map(({ result }) => result.outcome).sort()).toEqual(
    ["failed", "failed", "inapplicable", "passed"].map((outcome) => `earl:${outcome}`),
  );

  const details = answerableIn(listing).map((each) => failureDetails(each, listing.environment));
  expect(details.join()).toContain("Fails: No captions (Web team)");
  expect(details.find((text) => text.includes(OWN.description))).not.toMatch(/``|developer tools/);
});
