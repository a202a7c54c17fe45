import type { CriterionResult, Verdict } from "../../model/answers.ts";
import { distinct } from "../../model/group.ts";
import { criterion, isInVersion } from "../../model/wcag.ts";
import { count, day, number, series } from "../wording.ts";
import type { Audit, Barrier, Judged } from "./audit.ts";

const NAMED_PAGES = 3;
const NAMED_NOTES = 5;

export const STATUS_NAMES: Record<CriterionResult["status"], string> = {
  fails: "Fails",
  passes: "Passes",
  "not-applicable": "Not applicable",
  open: "Open",
};

/** EN 301 549 leaves these void for documents. */
const NOT_FOR_DOCUMENTS = ["2.4.1", "2.4.5", "3.2.3", "3.2.4"];

/** The clauses in EN 301 549 v3.2.1, which stops at WCAG 2.1 level AA: 9 for pages, and 10 for documents. */
export function clauseOf(sc: string, hasDocuments = false): string | undefined {
  if (!isInVersion(sc, "2.1") || criterion(sc).level === "AAA") return undefined;
  return hasDocuments && !NOT_FOR_DOCUMENTS.includes(sc) ? `9.${sc} and 10.${sc}` : `9.${sc}`;
}

export function hasDocuments(pages: object[]): boolean {
  return pages.some((page) => "document" in page && page.document);
}

/** "Passes: It is a logo (Web team, 15 January 2027)". */
export function verdictText({ verdict, note, by, date }: Verdict): string {
  const signature = [by, date && day(date)].filter(Boolean).join(", ");
  return `${STATUS_NAMES[verdict]}${note ? `: ${note}` : ""}${signature && ` (${signature})`}`;
}

export function deciderOf({ decidedBy, answer }: CriterionResult): string {
  if (!decidedBy) return "";
  return decidedBy === "scan" ? "The scan" : answer?.by || "A person";
}

/** Why a criterion has its status, one sentence or barrier for each item. */
export function remarksOn(judged: Judged): string[] {
  const { status, answer, clash, barriers, questions, notRechecked } = judged;
  const isOutweighed = answer && answer.verdict !== status;
  return [
    status === "open" && !answer && "Nobody has decided this criterion yet.",
    answer && `${isOutweighed ? "Outweighed answer" : "Answer"}. ${verdictText(answer)}`,
    clash && `Answers disagree. ${clash.map(verdictText).join("; ")}`,
    ...barriers.map(barrierText),
    notRechecked > 0 && `Earlier failures that were not checked again: ${number(notRechecked)}.`,
    status === "open" && questions > 0 && `Items to review: ${number(questions)}.`,
  ].filter((remark) => typeof remark === "string");
}

function barrierText({ title, notes, instances, urls }: Barrier): string {
  const said = notes.slice(0, NAMED_NOTES).map((note) => ` ${asSentence(note)}`);
  return `${title}: ${count(instances, "instance")} on ${pagesText(urls)}.${said.join("")}`;
}

function pagesText(urls: string[]): string {
  const more = urls.length - NAMED_PAGES;
  return series([...urls.slice(0, NAMED_PAGES), ...(more > 0 ? [count(more, "more page")] : [])]);
}

export function asSentence(text: string): string {
  return /[.!?…]$/.test(text) ? text : `${text}.`;
}

export function originsOf({ pages }: Audit): string[] {
  return distinct(pages.map(({ url }) => URL.parse(url)?.origin ?? url));
}

export function standardOf({ wcag, level }: Audit): string {
  return `WCAG ${wcag} level ${level}`;
}

export function methodOf({ scannedAt, toolVersion, pages, missedPages, criteria }: Audit): string {
  const byPeople = criteria.filter(({ decidedBy }) => decidedBy === "person").length;
  return [
    `On ${day(scannedAt)}, a11y-quorum ${toolVersion} tested ${count(pages.length, "page")} automatically.`,
    missedPages > 0 && `It could not test ${count(missedPages, "other page")}.`,
    `People decided ${number(byPeople)} of the ${criteria.length} success criteria.`,
    "No criterion passes on automated tests alone.",
  ]
    .filter(Boolean)
    .join(" ");
}

/** Nothing if the audit is finished. */
export function draftNotice({ open, criteria }: Audit): string | undefined {
  if (open.length === 0) return undefined;
  const names = open.map(({ sc, name }) => `${sc} ${name}`).join("; ");
  return `Draft. ${open.length} of the ${criteria.length} success criteria ${open.length === 1 ? "is" : "are"} still open: ${names}.`;
}

/** "3 fail, 40 pass, 5 do not apply and 7 are open". */
export function tallyOf(criteria: Pick<CriterionResult, "status">[]): string {
  const words = [
    ["fails", "fails", "fail"],
    ["passes", "passes", "pass"],
    ["not-applicable", "does not apply", "do not apply"],
    ["open", "is open", "are open"],
  ] as const;
  const parts = words.flatMap(([status, one, many]) => {
    const total = criteria.filter((each) => each.status === status).length;
    return total > 0 ? count(total, one, many) : [];
  });
  return series(parts);
}

/** What only the owner of the site can say. Brackets make it easy to find. */
export function toFillIn(what: string): string {
  return `[To fill in: ${what}]`;
}
