import type { Frame } from "../browser/chrome/frame.ts";
import { Deadline } from "../browser/deadline.ts";
import { freezeAnimations } from "../browser/display/rest-state.ts";
import { debugError, logged } from "../model/debug-log.ts";
import { type Findings, keyOf, type LiveFinding } from "./findings.ts";
import type { Proposal } from "./fixes.page.ts";
import { fixesScript } from "./script.ts";
import { type StyleEdit, StyleEditor } from "./style-edit.ts";
import type { Run } from "./verdict.ts";

/** Rolling back has time of its own, since it must happen even when the page's has run out. */
const ROLL_BACK_MS = 5000;

/** A proposed change, and the finding that it is meant to remove. */
export interface Candidate {
  finding: LiveFinding;
  proposal: Proposal;
  /** If the change is to a stylesheet, and not one that waits in the page. */
  styleEdit?: StyleEdit;
}

export interface Trial {
  run: Run;
  /** The page's own scripts undid these, or replaced their elements. */
  lost: Candidate[];
}

/** Applies the changes, audits the page, and rolls them back whatever happens. */
export async function tryOut(
  group: Candidate[],
  audit: () => Promise<Run>,
  deadline: Deadline,
): Promise<Trial> {
  const frames = [...new Set(group.map(frameOf))];
  const inFrame = (frame: Frame): Candidate[] => group.filter((each) => frameOf(each) === frame);
  const parents = new Map<Frame, Map<number, number>>();
  const lost: Candidate[] = [];
  const editor = frames[0] && new StyleEditor(frames[0].tab);
  try {
    const edits = new Set(group.flatMap(({ styleEdit }) => styleEdit ?? []));
    await deadline.race(Promise.resolve(editor?.apply([...edits])));
    for (const frame of frames) {
      const ids = [...new Set(inFrame(frame).map(({ proposal }) => proposal.id))];
      const added = await frame.tab.within(deadline, () => frame.call(fixesScript, "apply", ids));
      parents.set(frame, new Map(added));
    }
    const run = await audit();
    return { run: { ...run, findings: assignToParents(run.findings, parents) }, lost };
  } finally {
    await new Deadline(ROLL_BACK_MS)
      .race(Promise.resolve(editor?.undo()))
      .catch(logged("a stylesheet could not be restored"));
    for (const frame of frames) {
      const ids = await rollBack(frame);
      lost.push(...inFrame(frame).filter(({ proposal }) => ids?.includes(proposal.id) ?? true));
    }
  }
}

/** It changes how the page looks, and not what its markup says. */
export function isStyle({ proposal: { wording } }: Candidate): boolean {
  return wording.language === "css" || wording.classes !== undefined;
}

/** A new colour or underline can change the outcome of no rule but those about colour. */
export function isColour(candidate: Candidate): boolean {
  return isStyle(candidate) && candidate.finding.rule.colour;
}

export function frameOf({ finding }: Candidate): Frame {
  return finding.element.frame;
}

/** Undefined if the frame has gone. */
async function rollBack(frame: Frame): Promise<number[] | undefined> {
  const attempt = async (): Promise<number[]> => {
    const lost = await frame.call(fixesScript, "rollBack");
    await freezeAnimations(frame);
    return lost;
  };
  const timely = (): Promise<number[]> => new Deadline(ROLL_BACK_MS).race(attempt());
  // Stopping an engine that ran out of time can stop the next script instead.
  return timely().catch((error: unknown) => {
    debugError("a fix could not be undone at the first try", error);
    return timely().then(() => undefined, logged("a fix could not be undone"));
  });
}

/** A label put round some text takes over that text's findings, and they are not new. */
function assignToParents(findings: Findings, parents: Map<Frame, Map<number, number>>): Findings {
  const failuresLast = [...findings.values()].sort((a, b) => Number(a.failed) - Number(b.failed));
  return new Map(
    failuresLast.map((finding) => {
      const { frame, ref } = finding.element;
      const moved = { ...finding, element: { frame, ref: parents.get(frame)?.get(ref) ?? ref } };
      return [keyOf(moved), moved];
    }),
  );
}
