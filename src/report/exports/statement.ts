import { barrierOf } from "../../model/barriers.ts";
import { distinct } from "../../model/group.ts";
import {
  type Block,
  emailLink,
  heading,
  type Inline,
  joined,
  link,
  list,
  paragraph,
  strong,
} from "../markdown/blocks.ts";
import { isWebUrl } from "../plain-text.ts";
import { count, day } from "../wording.ts";
import type { Audit, Judged } from "./audit.ts";
import {
  asSentence,
  clauseOf,
  draftNotice,
  hasDocuments,
  methodOf,
  originsOf,
  standardOf,
  toFillIn,
} from "./remarks.ts";

const NAMED_PAGES = 3;
const NAMED_NOTES = 10;

/** A statement with the parts of the model in the EU's Implementing Decision 2018/1523. */
export function statementBlocks(audit: Audit): Block[] {
  const { organisation = toFillIn("the name of your organisation"), product } = audit.head;
  const draft = draftNotice(audit);
  const failing = audit.criteria.filter(({ status }) => status === "fails");
  return [
    heading(1, `${draft ? "Draft accessibility" : "Accessibility"} statement for ${product}`),
    ...(draft ? [paragraph(strong(draft))] : []),
    paragraph(
      `${organisation} wants everyone to be able to use ${product}, as the national law under Directive (EU) 2016/2102 requires. `,
      "This statement applies to ",
      joined(
        originsOf(audit).map((origin) => link(origin)),
        ", ",
      ),
      ".",
    ),
    heading(2, "Compliance status"),
    paragraph(complianceOf(audit, failing.length)),
    ...(failing.length > 0 ? notAccessible(failing, audit) : []),
    heading(2, "Preparation of this statement"),
    paragraph(
      `This statement was prepared on ${day(audit.date)}, from a self-assessment. `,
      methodOf(audit),
    ),
    heading(2, "Feedback and contact information"),
    paragraph(
      "Tell us if you meet a barrier, or if you need content in another form. Contact: ",
      contactOf(audit),
    ),
    heading(2, "Enforcement procedure"),
    paragraph("If you are not satisfied with our answer, you can complain. ", enforcementOf(audit)),
  ];
}

function complianceOf(audit: Audit, failing: number): string {
  const { head, criteria, open } = audit;
  const standard = standardOf(audit);
  if (failing === 0) {
    return open.length > 0
      ? `It is not yet known whether ${head.product} complies with ${standard}, because the audit is not finished.`
      : `${head.product} is fully compliant with ${standard}.`;
  }
  const applicable = criteria.filter(({ status }) => status !== "not-applicable").length;
  const status = failing > applicable / 2 ? "not compliant" : "partially compliant";
  const caveat = open.length > 0 ? " The audit is not finished, so there may be more." : "";
  return `${head.product} is ${status} with ${standard}, because of the barriers below.${caveat}`;
}

function notAccessible(failing: Judged[], audit: Audit): Block[] {
  return [
    heading(2, "Content that is not accessible"),
    heading(3, "Non-compliance with the law"),
    list(failing.map((judged) => barrierText(judged, audit))),
    heading(3, "Disproportionate burden"),
    paragraph(toFillIn("any barrier above that is too costly to remove, and why; or “None”")),
    heading(3, "Content outside the scope of the law"),
    paragraph(toFillIn("any content that the law exempts, such as old documents; or “None”")),
  ];
}

function barrierText({ sc, name, barriers, answer }: Judged, { pages }: Audit): Inline {
  const own = answer?.verdict === "fails" && answer.note ? [answer.note] : [];
  const notes = distinct([...own, ...barriers.flatMap((each) => each.notes)]);
  const urls = distinct(barriers.flatMap((each) => each.urls));
  const titleOf = (url: string): string => pages.find((page) => page.url === url)?.title || url;
  const named = urls.slice(0, NAMED_PAGES).map((url) => link(url, titleOf(url)));
  const more =
    urls.length > NAMED_PAGES && ` and ${count(urls.length - NAMED_PAGES, "other page")}`;
  const clause = clauseOf(sc, hasDocuments(pages.filter(({ url }) => urls.includes(url))));
  return [
    strong(barrierOf(sc)),
    notes.slice(0, NAMED_NOTES).map((note) => ` ${asSentence(note)}`),
    urls.length > 0 && [" We found this on ", joined(named, ", "), more, "."],
    ` (WCAG ${sc} ${name}${clause ? `; EN 301 549 clause ${clause}` : ""})`,
  ];
}

function contactOf({ head: { contact } }: Audit): Inline {
  const email = contact?.email ? emailLink(contact.email) : toFillIn("an email address");
  return joined([contact?.name, email], ", ");
}

function enforcementOf({ head: { enforcement } }: Audit): Inline {
  if (!enforcement)
    return toFillIn("the body that enforces the law in your country, and how to reach it");
  return enforcement
    .split(/(https?:\/\/\S*[^\s.,;)])/)
    .map((part) => (isWebUrl(part) ? link(part) : part));
}
