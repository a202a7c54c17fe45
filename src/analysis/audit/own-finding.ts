import type { OwnFinding } from "../../model/answers.ts";
import { clip } from "../../model/clip.ts";
import type { Finding, Report } from "../../model/report.ts";
import { causeId, instanceFingerprint, patternFingerprint, shortId } from "../ids.ts";
import { ownRule } from "./own-rule.ts";

const LONGEST_COMPONENT = 100;

export type Scan = Pick<Report["scan"], "startedAt" | "viewports">;

/** A failure that a person described, as a finding. Its words stand for its element. */
export function findingOf(own: OwnFinding, scan: Scan): Finding {
  const { description, severity, by, date } = own;
  const url = new URL(own.url).href;
  const [rule] = ownRule(own.criterion);
  const words = description.replace(/\s+/g, " ");
  const locator = `person: ${words}`;
  const fingerprint = instanceFingerprint(url, locator, rule);
  const pattern = patternFingerprint(locator, rule, ["light"]);
  return {
    instanceId: shortId(fingerprint),
    patternId: shortId(pattern),
    causeId: causeId(["person", rule, locator]),
    url,
    rule,
    xpath: "",
    html: "",
    fingerprint,
    patternFingerprint: pattern,
    locator,
    patternLocator: locator,
    path: "",
    component: clip(words, LONGEST_COMPONENT),
    outcome: "failed",
    severity,
    engines: [{ engine: "person", rule, message: description, outcome: "failed" }],
    colourModes: ["light"],
    viewports: scan.viewports,
    change: "first-seen",
    firstSeen: scan.startedAt,
    answer: { verdict: "fails", ...(by && { by }), ...(date && { date }) },
  };
}
