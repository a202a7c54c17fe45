import { SAMPLE_SIZE, type Signature } from "../model/examined/visit.ts";

/** Elements and lines of text that a page may gain or lose, however small it is. */
const SMALL_CHANGE = 12;
/** A page with fewer kinds of element than this has too plain a structure to be known by it. */
const FEWEST_SHAPES = 8;

/**
 * Whether a page is still recognisably the one that was seen before, and not a notice or an empty
 * shell at its address. An edit keeps most of its text. A page of news keeps its structure and size.
 */
export function isRecognisable(then: Signature, now: Signature): boolean {
  if (then.isNotice !== now.isNotice) return false;
  const [hasTitle, hasHeading] = [isKept(then.title, now.title), isKept(then.heading, now.heading)];
  const textKept = shareKept(then.texts, now.texts);
  const shapesKept = shareKept(then.shapes, now.shapes) ?? 1;
  const textIsOld = shareKept(now.texts, then.texts) ?? 1;
  const isAsLarge =
    Math.abs(then.amount - now.amount) <= SMALL_CHANGE || sizeRatio(then, now) >= 0.4;

  if (hasTitle && hasHeading) {
    const isEdited = textKept === undefined ? shapesKept >= 1 / 2 : textKept >= 1 / 3;
    const hasOnlyLost = isAsLarge && textIsOld === 1;
    return isEdited || hasOnlyLost || isBuiltAlike(then, now);
  }
  const isRenamed = isAsLarge && (textKept ?? shapesKept) >= 2 / 3;
  if (isRenamed) return hasHeading || textIsOld >= 2 / 3;
  return hasTitle && then.shapes.length >= FEWEST_SHAPES && isBuiltAlike(then, now);
}

function isBuiltAlike(one: Signature, other: Signature): boolean {
  const shared = [shareKept(one.shapes, other.shapes), shareKept(other.shapes, one.shapes)];
  return sizeRatio(one, other) >= 0.7 && shared.every((share = 1) => share >= 0.7);
}

function sizeRatio(one: Signature, other: Signature): number {
  return (Math.min(one.amount, other.amount) + 1) / (Math.max(one.amount, other.amount) + 1);
}

/** A fix may give a page the title or the heading that it lacked. */
function isKept(then: number, now: number): boolean {
  return then === 0 || then === now;
}

/** How much of one set the other has. A full sample says nothing of hashes above its last. */
function shareKept(sample: number[], other: number[]): number | undefined {
  if (sample.length === 0) return undefined;
  const highest = other[SAMPLE_SIZE - 1] ?? Number.POSITIVE_INFINITY;
  const comparable = sample.filter((hash) => hash <= highest);
  const kept = comparable.filter((hash) => other.includes(hash));
  return comparable.length > 0 ? kept.length / comparable.length : 0;
}
