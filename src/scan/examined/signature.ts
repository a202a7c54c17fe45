import { digest } from "../../browser/dom/digest.ts";
import { stableText } from "../../browser/dom/tokens.ts";
import { scramble } from "../../model/examined/element-set.ts";
import { SAMPLE_SIZE, type Signature } from "../../model/examined/visit.ts";
import { distinct } from "../../model/group.ts";
import type { Content } from "./page-content.page.ts";

/** A second sign only, for a notice that keeps the title and most of the little that the page had. */
const NOTICE =
  /session\b.{0,20}\b(expired|ended|timed out)|(signed|logged) out\b|(sign|log) in again|(could ?n.t|could not|failed to|unable to) (be )?(load|fetch)|something went wrong|try again later|temporarily unavailable|(down for|under) maintenance/i;
const HASH_RANGE = 2 ** 20;

export function signatureOf(content: Content): Signature {
  const { texts, shapes, shortText, asksForPassword, isUnfinished } = content;
  return {
    title: digest(stableText(content.title)),
    heading: digest(stableText(content.heading)),
    texts: sampleOf(texts),
    shapes: sampleOf(shapes),
    amount: texts.length + shapes.length,
    isNotice: shortText !== null && (asksForPassword || NOTICE.test(shortText)),
    isUnfinished,
  };
}

function sampleOf(hashes: number[]): number[] {
  const short = distinct(hashes.map((hash) => scramble(hash) % HASH_RANGE));
  return short.sort((a, b) => a - b).slice(0, SAMPLE_SIZE);
}
