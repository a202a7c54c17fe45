import { type Deadline, TimeoutError } from "../browser/deadline.ts";
import { roleOf } from "../checks/alt-text/role.ts";
import { debugError, logged } from "../model/debug-log.ts";
import type { Fix, ImageReview } from "../model/evidence.ts";
import type { Drafter } from "./drafts/drafter.ts";
import { questionAbout } from "./drafts/question.ts";
import type { LiveFinding } from "./findings.ts";
import { isFixable } from "./fixable.ts";
import type { FixContext } from "./fixes.page.ts";
import { fixesScript } from "./script.ts";
import type { Candidate } from "./trial.ts";

export interface Suggestion extends Candidate {
  author: Fix["author"];
  /** For the review table, if a model wrote text for the finding's own image. */
  review?: ImageReview;
}

const OUT_OF_TIME = "Some drafts are missing, because the page’s time ran out.";

/** The fixes that follow from the page alone. */
export async function suggestByRule(
  findings: LiveFinding[],
  given: FixContext,
): Promise<Suggestion[]> {
  const suggestions: Suggestion[] = [];
  const farReaching = new Set<string>();
  for (const finding of findings) {
    const { element, rule, description } = finding;
    const pattern = `${rule.id} ${description.patternLocator}`;
    if (!isFixable(rule.id) || farReaching.has(pattern)) continue;
    // An element or a frame that has gone costs its own fix alone.
    const proposal = await element.frame
      .call(fixesScript, "propose", element.ref, rule.id, given)
      .catch(logged("no fix could be proposed"));
    if (proposal) suggestions.push({ finding, proposal, author: "rule" });
    // Such a change needs a run of the engines to itself, so one stands for its pattern.
    if (proposal?.reach === "page") farReaching.add(pattern);
  }
  return suggestions;
}

/** The fixes that need words. `notes` say why some are missing. */
export async function suggestByModel(
  findings: LiveFinding[],
  drafter: Drafter,
  deadline: Deadline,
): Promise<{ suggestions: Suggestion[]; notes: string[] }> {
  const outcomes: Outcome[] = [];
  for (const finding of findings) {
    outcomes.push(await draftFor(finding, drafter, deadline).catch(noteOn));
  }
  return {
    suggestions: outcomes.filter((each) => typeof each === "object"),
    notes: outcomes.filter((each) => typeof each === "string"),
  };
}

/** A suggestion, a note on why there is none, or nothing to say. */
type Outcome = Suggestion | string | undefined;

async function draftFor(
  finding: LiveFinding,
  drafter: Drafter,
  deadline: Deadline,
): Promise<Outcome> {
  if (deadline.expired) return OUT_OF_TIME;
  const { frame, ref } = finding.element;
  const subject = await deadline.race(frame.call(fixesScript, "describeSubject", ref));
  if (!subject) return undefined;
  const question = await deadline.race(questionAbout(subject, frame));
  // The call itself outlives the deadline, so that its answer still reaches the cache.
  const answer = await deadline.race(drafter.draft(question));
  if ("problem" in answer) return answer.problem;

  const { draft } = answer;
  const proposal = await deadline.race(frame.call(fixesScript, "proposeText", ref, draft.text));
  if (!proposal) return undefined;
  const { facts, context } = subject;
  const isOwnImage = context.kind === "image" && facts.ref === ref;
  const review = isOwnImage ? { text: facts.text, role: roleOf(facts), draft } : undefined;
  const note =
    draft.longText && `Also put a longer description beside the image: ${draft.longText}`;
  const wording = { ...proposal.wording, ...(note && { note }) };
  return { finding, proposal: { ...proposal, wording }, author: "model", review };
}

function noteOn(error: unknown): string | undefined {
  debugError("no draft could be made", error);
  return error instanceof TimeoutError ? OUT_OF_TIME : undefined;
}
