import { failuresAmong } from "../../model/category.ts";
import { distinct, groupBy } from "../../model/group.ts";
import type { Finding, Report } from "../../model/report.ts";
import { SEVERITIES } from "../../model/vocabulary.ts";
import { reachText } from "../../report/describe.ts";
import { ruleOf } from "../../report/listing.ts";
import { code, type Inline, paragraph } from "../../report/markdown/blocks.ts";
import { capitalise } from "../../report/wording.ts";
import type { Annotation } from "../job.ts";
import { type Origin, originOf } from "../origin.ts";
import { type Blocks, section, short } from "./fit.ts";

const HEADER = ["Problem", "Severity", "Where", "Reach"];

/** What a change has broken and mended, with a row for each cause. */
export function changeSections(report: Report, annotations: Annotation[], rows: number): Blocks {
  // `--fail-on` also counts failures on pages that the baseline did not have.
  const added = report.scan.baseline
    ? report.findings.filter(({ change }) => change !== "recurring")
    : [];
  const [fresh, firstSeen] = (["new", "first-seen"] as const).map((change) =>
    rowsOf(
      added.filter((finding) => finding.change === change),
      report,
    ),
  );
  const onLines = annotations.map((each) => [short(each.title), placeText(each)]);
  return [
    !report.scan.baseline &&
      paragraph("There is no baseline, so nothing is marked as new or fixed."),
    ...section("New problems", HEADER, fresh ?? [], rows),
    ...section("Problems where the baseline did not look", HEADER, firstSeen ?? [], rows),
    ...section("Fixed problems", HEADER, rowsOf(report.fixed, report), rows),
    ...section("Failures on changed lines", ["Problem", "Where"], onLines, rows),
  ];
}

function rowsOf(findings: Finding[], { rules }: Report): Inline[][] {
  const rank = ({ severity }: Finding): number => SEVERITIES.indexOf(severity);
  const worstFirst = failuresAmong(findings, rules).sort((a, b) => rank(a) - rank(b));
  return [...groupBy(worstFirst, ({ causeId, patternId }) => causeId ?? patternId).values()].map(
    (group) => {
      const [first] = group;
      const origin = group.map(originOf).find(Boolean);
      return [
        short(`${ruleOf(first, rules).title}: ${first.component}`),
        capitalise(first.severity),
        origin ? placeText(origin) : code(short(first.url)),
        reachText(group.length, distinct(group.map(({ url }) => url)).length),
      ];
    },
  );
}

function placeText({ file, line }: Origin): Inline {
  return code(`${short(file)}:${line}`);
}
