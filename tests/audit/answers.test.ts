import { expect, test } from "vitest";
import { asScanned } from "../../src/analysis/audit/as-scanned.ts";
import { revise } from "../../src/analysis/audit/revise.ts";
import { readReport } from "../../src/analysis/read-report.ts";
import { failuresAtOrAbove } from "../../src/analysis/threshold.ts";
import { Settings } from "../../src/model/settings.ts";
import { notesOnAnswers } from "../../src/report/answer-notes.ts";
import { audited, element, missed, reportOf } from "../support/results.ts";
import { answersOf, OWN, question, statusOf } from "./support.ts";

const pages = [audited("/", [question("video.one"), question("video.two"), element("img")])];
const first = reportOf(pages);
const [image, one, two] = first.findings;
const passes = (id?: string, more = {}) => ({ id, verdict: "passes", ...more });
const locators = (findings: { locator: string }[] = []) => findings.map(({ locator }) => locator);

test("a scan alone fails a criterion or leaves it open, for those in its scope", () => {
  expect(first.criteria).toHaveLength(55);
  expect(first.criteria?.filter(({ status }) => status !== "open")).toMatchObject([
    { sc: "1.1.1", status: "fails", failures: 1, decidedBy: "scan" },
  ]);
  expect(first.criteria?.find(({ sc }) => sc === "1.2.2")).toMatchObject({ questions: 2 });
  expect(reportOf(pages, { level: "A", wcag: "2.0" }).criteria).toHaveLength(24);
});

test("`fails` makes a question a failure, which the causes, its criterion and the gate count", () => {
  const answer = { verdict: "fails", note: "No captions", by: "Web team", date: "2027-01-15" };
  const report = revise(first, { answers: answersOf([{ id: one.instanceId, ...answer }]) });
  expect(report.findings[1]).toMatchObject({ outcome: "failed", outcomeBeforeAnswer: "cantTell" });
  expect(report.findings[1].answer).toEqual(answer);
  expect(report.findings[2]).toEqual(two);
  expect(report.causes?.find(({ causeId }) => causeId === one.causeId)?.failures).toBe(1);
  expect(statusOf(report, "1.2.2")).toBe("fails");
  expect(locators(failuresAtOrAbove(report, "minor"))).toEqual(["img", "video.one"]);
});

test("`passes` dismisses a false alarm, which is then neither fixed nor waiting for a recheck", () => {
  const answers = answersOf([passes(image.instanceId.toUpperCase())]);
  const baseline = revise(first, { answers });
  expect(locators(baseline.dismissed)).toEqual(["img"]);
  expect(baseline.patterns.map(({ rule }) => rule)).toEqual(["video-caption"]);
  expect(failuresAtOrAbove(baseline, "minor")).toEqual([]);
  expect(statusOf(baseline, "1.1.1")).toBe("open");
  for (const later of [pages, [audited("/")], [missed("/")]]) {
    const { fixed, notRechecked, findings } = reportOf(later, { day: 2, baseline, answers });
    expect(locators([...fixed, ...notRechecked, ...findings])).not.toContain("img");
  }
});

test("the narrower ID wins", () => {
  const answers = answersOf([{ id: one.instanceId, verdict: "fails" }, passes(one.causeId)]);
  const report = revise(first, { answers });
  expect(report.findings[1]).toMatchObject({ locator: "video.one", outcome: "failed" });
  expect(locators(report.dismissed)).toEqual(["video.two"]);
});

test("applying answers again changes nothing, and withdrawing them brings the scan's report back", () => {
  const answers = answersOf(
    [passes(image.causeId), { id: one.patternId, verdict: "fails" }],
    [OWN],
  );
  const answered = revise(first, { answers });
  expect(JSON.stringify(revise(answered, { answers }))).toBe(JSON.stringify(answered));
  expect(revise(answered, {})).toEqual(answered);
  expect(readReport(Buffer.from(JSON.stringify(answered)))).toEqual(answered);
  expect({ ...revise(answered, { answers: answersOf([]) }), answers: undefined }).toEqual(first);
  expect(asScanned(answered).findings).toEqual(first.findings);
});

test.each([
  ["its look", { look: "b" }, true],
  ["its file", { html: '<video src="/other.mp4"></video>' }, true],
  ["its text", { html: '<video src="/tour.mp4">Sorry</video>' }, true],
  ["a generated id", { html: '<video id="r7" class="x1" src="/tour.mp4?v=2"></video>' }, false],
  ["its place", { xpath: "//div[2]/video" }, false],
])("when an element changes in %s, its answer lapses: %s", (_, change, lapses) => {
  const answers = answersOf([passes(one.instanceId, { note: "Silent" })]);
  const changed = [audited("/", [question("video.one", change)])];
  // What was seen comes from the baseline, or from the answers as the report saved them.
  for (const given of [
    { baseline: first, answers },
    { answers: revise(first, { answers }).answers },
  ]) {
    const report = reportOf(changed, { day: 2, ...given });
    expect(locators(report.dismissed)).toEqual(lapses ? [] : ["video.one"]);
    expect(report.findings.map(({ earlierAnswer }) => earlierAnswer?.note)).toEqual(
      lapses ? ["Silent"] : [],
    );
  }
});

test("an answer that has lapsed stays so, until it is given again", () => {
  const answers = answersOf([passes(image.instanceId)]);
  const changed = [audited("/", [element("img", undefined, { html: '<img src="/chart.png">' })])];
  const second = reportOf(changed, { day: 2, answers, baseline: revise(first, { answers }) });
  expect(failuresAtOrAbove(second, "minor")).toMatchObject([{ change: "new" }]);
  expect(notesOnAnswers(second)[1]).toMatch(
    `lapsed, since the element is not as it was seen: A11Y-`,
  );
  expect(reportOf(changed, { day: 3, answers, baseline: second }).dismissed).toEqual([]);
  const again = answersOf([passes(image.instanceId, { date: "2026-03-03" })]);
  expect(reportOf(changed, { day: 3, answers: again, baseline: second }).dismissed).toHaveLength(1);
});

test("a cause's answer covers a like element that joins it, and not an unlike one", () => {
  const { answers } = revise(first, { answers: answersOf([passes(one.causeId)]) });
  const joined = [question("video.like"), question("video.unlike", { look: "b" })];
  const report = reportOf([audited("/news", joined)], { answers });
  expect(locators(report.dismissed)).toEqual(["video.like"]);
  expect(report.findings).toMatchObject([
    { outcome: "cantTell", earlierAnswer: { verdict: "passes" } },
  ]);
});

test("an answer in a report with no looks still applies to a scan that has them", () => {
  const older = reportOf([audited("/", [question("video.one", { look: undefined })])]);
  const { answers } = revise(older, { answers: answersOf([passes(one.instanceId)]) });
  expect(locators(reportOf(pages, { answers }).dismissed)).toEqual(["video.one"]);
});

test("answers that disagree are shown, and none applies", () => {
  const both = (subject: object) => ["fails", "passes"].map((verdict) => ({ ...subject, verdict }));
  const answers = answersOf([
    ...both({ id: one.instanceId }),
    ...both({ criterion: "1.3.3" }),
    passes("A11Y-00000000"),
  ]);
  const report = revise(first, { answers });
  expect(report.findings[1]).toMatchObject({ outcome: "cantTell", clash: { length: 2 } });
  expect(statusOf(report, "1.3.3")).toBe("open");
  expect(notesOnAnswers(report).slice(1)).toEqual([
    `Answers disagree, so none of them applies: 1.3.3, ${one.instanceId}.`,
    "Answers match no finding of this scan: A11Y-00000000.",
  ]);
});

test("a failure outweighs an answer about its criterion, even if it is suppressed or was not rechecked", () => {
  const answers = answersOf([
    { criterion: "1.1.1", verdict: "passes" },
    { criterion: "1.2.4", verdict: "not-applicable" },
    { criterion: "1.3.3", verdict: "passes" },
    { criterion: "2.4.5", verdict: "fails" },
  ]);
  const settings = { suppress: [{ rule: "image-alt", reason: "Next year" }] };
  const report = reportOf(pages, { answers, settings });
  expect(["1.1.1", "1.2.4", "1.3.3", "2.4.5"].map((sc) => statusOf(report, sc))).toEqual([
    "fails",
    "not-applicable",
    "passes",
    "fails",
  ]);
  expect(statusOf(reportOf([missed("/")], { answers, baseline: first }), "1.1.1")).toBe("open");
});

test("a person's own finding has IDs and history, and only a person fixes it", () => {
  const answers = answersOf([], [OWN]);
  const baseline = revise(first, { answers });
  const own = baseline.findings.at(-1);
  expect(own).toMatchObject({ url: OWN.url, outcome: "failed", engines: [{ engine: "person" }] });
  expect(baseline.causes?.map(({ causeId }) => causeId)).toContain(own?.causeId);
  expect(statusOf(baseline, "3.3.4")).toBe("fails");

  const later = (given?: object[]) =>
    reportOf(pages, { day: 2, baseline, answers: given && answersOf([], given) });
  expect(later([OWN]).findings.at(-1)).toEqual({ ...own, change: "recurring" });
  expect(later()).toMatchObject({ fixed: [], notRechecked: [own] });
  expect(later([{ ...OWN, fixed: true }])).toMatchObject({ fixed: [own], notRechecked: [] });
});

test("suppressions are applied and lifted without a scan", () => {
  const settings = Settings.parse({
    suppress: [{ causeId: image.causeId, reason: "A supplier's" }],
  });
  const suppressed = revise(first, { settings });
  expect(suppressed.findings[0].suppressed).toEqual({ reason: "A supplier's" });
  expect(suppressed.causes?.map(({ failures }) => failures)).toEqual([0, 0]);
  expect(revise(suppressed, {})).toBe(suppressed);
  expect(revise(suppressed, { settings: Settings.parse({}) })).toEqual(first);
});
