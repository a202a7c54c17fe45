import type { Frame } from "../../browser/chrome/frame.ts";
import type { ImageFacts } from "../../checks/alt-text/images.page.ts";
import { doubtedText } from "../../checks/alt-text/review.ts";
import { isIcon, roleOf } from "../../checks/alt-text/role.ts";
import { faultsOf } from "../../checks/alt-text/wording.ts";
import type { ElementResult } from "../../checks/check.ts";
import type { ImageReview } from "../../model/evidence.ts";
import { isFinding } from "../../rules/define-rule.ts";
import { fixesScript } from "../script.ts";
import type { Drafter } from "./drafter.ts";
import { questionAbout } from "./question.ts";

/** A text that a model doubts, with the model's own for the review table. */
export interface Doubt extends ElementResult {
  review: ImageReview;
}

/** An icon or an image that did not load shows too little to judge a text by. */
export function canBeJudged(image: ImageFacts): boolean {
  return Boolean(image.text) && !isIcon(image) && (image.hasDetail || !image.source);
}

/** Asks whether an image's text fits its picture. Nothing if it does, and a note if there is no answer. */
export async function judgeImage(
  image: ImageFacts,
  frame: Frame,
  drafter: Drafter,
): Promise<Doubt | string | undefined> {
  const { ref, text } = image;
  const subject = await frame.call(fixesScript, "describeSubject", ref);
  if (!subject || !text) return undefined;
  const answer = await drafter.draft(await questionAbout(subject, frame, "judge"));
  if ("problem" in answer) return answer.problem;
  const { draft } = answer;
  const [found] = doubtedText({ ref, text, draft: draft.text }).filter(isFinding);
  if (!found) return undefined;
  const isSound = faultsOf(draft.text, image).length === 0;
  return { ...found, frame, review: { text, role: roleOf(image), ...(isSound && { draft }) } };
}
