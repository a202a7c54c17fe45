import type { Evidence } from "../../../analysis/audit/criteria.ts";
import type { Scan } from "../../../analysis/audit/own-finding.ts";
import type { Answers, CriterionResult } from "../../../model/answers.ts";
import type { AuditSource } from "../../exports/audit.ts";
import { allGroups, groupsIn, type Instance, instancesOf, type Listing } from "../../listing.ts";
import { isCurrent } from "../../sections.ts";

/** What the script needs, beside the listing, to apply answers and to write the documents. */
export interface AuditFacts extends Pick<AuditSource, "pages" | "audit"> {
  scan: AuditSource["scan"] & Scan;
  /** Exactly as the report has them, since an entry is known by a digest of its words. */
  answers: Answers;
  criteria: CriterionResult[];
  /** The issue that asked for the scan, if the report is on the site. */
  issueUrl?: string;
  /** The same for the reports of one series, which so share the work that a browser keeps. */
  series: string;
}

/** A listing, as the result and the documents read a report. */
export function sourceOf(listing: Listing, facts: AuditFacts, answers: Answers): AuditSource {
  const current = instancesOf(allGroups(listing).filter(({ section }) => isCurrent(section)));
  const earlier = instancesOf(groupsIn(listing, "not-rechecked"));
  const rules: AuditSource["rules"] & Evidence["rules"] = {};
  const counted = (instance: Instance): AuditSource["findings"][number] => {
    const { rule, url, outcome, outcomeBeforeAnswer, suppressed, answer, engines } = instance;
    rules[rule.id] = rule;
    return { rule: rule.id, url, outcome, outcomeBeforeAnswer, suppressed, answer, engines };
  };
  const { scan, pages, audit } = facts;
  const order = new Map(pages.map(({ url }, at) => [url, at]));
  const placeOf = ({ url }: { url: string }): number => order.get(url) ?? pages.length;
  const findings = current.map(counted).sort((a, b) => placeOf(a) - placeOf(b));
  return { scan, pages, audit, answers, rules, findings, notRechecked: earlier.map(counted) };
}
