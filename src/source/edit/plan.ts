import { isRestyled, SYNTAX_THEME } from "../../fixes/fixable.ts";
import { type Fix, REFUSED, REVEALS } from "../../model/evidence.ts";
import { groupBy } from "../../model/group.ts";
import type { Finding } from "../../model/report.ts";
import type { SourceText } from "../text.ts";
import { originKey } from "../trace.ts";
import { altEdits } from "./alt-fix.ts";
import { classEdits } from "./class-fix.ts";
import { type Edit, inOrder, LeftAlone } from "./edit.ts";
import { markupEdits } from "./markup-fix.ts";
import type { Project } from "./project.ts";
import { withStrongestColour } from "./rivals.ts";
import { SharedPlaces } from "./shared-places.ts";

export const NO_FIX = "The report has no fix for it.";
const NO_APPROVAL = "Nobody has approved a text for it. Answer in a terminal, or use --alt-texts.";

export interface Plan {
  files: FilePlan[];
  leftAlone: { finding: Finding; reason: string }[];
}

export interface FilePlan {
  source: SourceText;
  /** They do not overlap. */
  edits: Edit[];
  findings: Finding[];
}

interface Change {
  finding: Finding;
  source: SourceText;
  edits: Edit[];
}

export interface Choices {
  /** The alternative texts that a person approved. */
  texts?: Map<Finding, string>;
  /** A person picked these findings by ID, and so accepts what their fixes leave to do. */
  arePicked?: boolean;
}

/** What to edit for these findings, and why not for the others. */
export async function planFixes(
  project: Project,
  findings: Finding[],
  { texts, arePicked }: Choices = {},
): Promise<Plan> {
  const leftAlone: Plan["leftAlone"] = [];
  const changes: Change[] = [];
  const byPlace = groupBy(project.report.findings, placeKey);
  const shared = new SharedPlaces(project);
  for (const finding of findings) {
    try {
      const text = texts?.get(finding);
      const change =
        text === undefined
          ? await fixChange(finding, byPlace.get(placeKey(finding)) ?? [], project, shared)
          : await altChange(finding, text, project);
      if (texts && text === "") shared.checkDecoration(finding, texts);
      if (change.edits.length === 0) throw new LeftAlone("The source already says this.");
      // What it brings to light would be new in the next scan, and could fail a build.
      const note = text === undefined && !arePicked ? finding.fix?.note : undefined;
      if (note?.includes(REVEALS))
        throw new LeftAlone(`${note} To apply it all the same, pick it with --id.`);
      changes.push(change);
    } catch (error) {
      if (!(error instanceof LeftAlone)) throw error;
      leftAlone.push({ finding, reason: error.message });
    }
  }
  const files = [...groupBy(changes, ({ source }) => source)].flatMap(([source, ofFile]) => {
    const all = withStrongestColour(ofFile);
    const clashing = clashesAmong(all);
    const reason = "Findings need different changes to one place. Choose one with --id.";
    for (const { finding } of clashing) leftAlone.push({ finding, reason });
    const kept = all.filter((change) => !clashing.has(change));
    const edits = [
      ...groupBy(
        kept.flatMap((each) => each.edits),
        ({ subject }) => subject,
      ).values(),
    ].map(([edit]) => edit);
    return kept.length > 0 ? { source, edits, findings: kept.map(({ finding }) => finding) } : [];
  });
  return withSharedPlaces({ files, leftAlone });
}

/** Why no text could be written for this image, whatever it said. */
export async function obstacleToText(
  finding: Finding,
  project: Project,
): Promise<string | undefined> {
  try {
    await altChange(finding, `${finding.image?.text} and more`, project);
    return undefined;
  } catch (error) {
    if (error instanceof LeftAlone) return error.message;
    throw error;
  }
}

async function altChange(finding: Finding, text: string, project: Project): Promise<Change> {
  const place = project.placeOf(finding);
  const edits = altEdits(text, await project.elementAt(place, finding), place.source);
  return { finding, source: place.source, edits };
}

/** `atSamePlace` are all the findings of its rule that its place in the source wrote. */
async function fixChange(
  finding: Finding,
  atSamePlace: Finding[],
  project: Project,
  shared: SharedPlaces,
): Promise<Change> {
  const { fix } = finding;
  if (finding.suppressed) throw new LeftAlone("It is suppressed.");
  if (finding.image && fix?.author !== "rule")
    throw new LeftAlone((await obstacleToText(finding, project)) ?? NO_APPROVAL);
  if (!fix) throw new LeftAlone(NO_FIX);
  if (fix.author === "model")
    throw new LeftAlone("A model wrote its wording, which needs a person's review.");
  if (!fix.verified) throw new LeftAlone(fix.note ?? "Its fix is not verified.");
  const harmed = atSamePlace.find(
    (other) =>
      finding.origin && other.fix?.after === fix.after && other.fix.note?.startsWith(REFUSED),
  );
  if (harmed) throw new LeftAlone(`The same change brings a new finding on ${harmed.url}.`);
  if (fix.language === "css" || fix.classes) {
    const { source, edits } = await restyling(fix, finding, project);
    shared.checkTrials(fix, finding, source);
    return { finding, source, edits };
  }
  const place = project.placeOf(finding);
  const { source } = place;
  const element = await project.elementAt(place, finding);
  const edits = markupEdits(fix, finding, element, source);
  const isRepeated = atSamePlace.some((other) => other !== finding && other.url === finding.url);
  if (isRepeated && edits.some(({ subject }) => /^\d+ (id|for|label)$/.test(subject)))
    throw new LeftAlone(
      "One place writes several fields of the page, and they cannot share an id.",
    );
  shared.checkMarkup(edits, finding, element, source);
  shared.checkTrials(fix, finding, source);
  return { finding, source, edits };
}

async function restyling(
  fix: Fix,
  finding: Finding,
  project: Project,
): Promise<Omit<Change, "finding">> {
  if (fix.classes) return classEdits(fix.classes, fix, finding, project);
  if (fix.effect) return (await import("./rule-fix.ts")).ruleEdits(fix, finding, project);
  if (fix.note?.includes(SYNTAX_THEME)) throw new LeftAlone(`${SYNTAX_THEME} ${fix.summary}`);
  const { styleEdits, notInSource } = await import("./style-fix.ts");
  if (finding.declaration?.selector && !project.hasStyleOf(finding))
    throw new LeftAlone(notInSource(fix));
  const place = project.placeOf(finding);
  return { source: place.source, edits: await styleEdits(fix, finding, place, project) };
}

/** A scan tries a fix on only some instances, but the edit serves all that their place wrote. */
function withSharedPlaces({ files, leftAlone }: Plan): Plan {
  const fileByPlace = new Map(
    files.flatMap((file) => file.findings.map((each) => [placeKey(each), file])),
  );
  const rest = leftAlone.filter(({ finding, reason }) => {
    // A colour that passes on one background may not on another.
    const file =
      reason === NO_FIX && !finding.contrast && !isRestyled(finding.rule)
        ? fileByPlace.get(placeKey(finding))
        : undefined;
    file?.findings.push(finding);
    return !file;
  });
  return { files, leftAlone: rest };
}

function placeKey({ origin, rule }: Finding): string {
  return origin ? `${rule} ${originKey(origin)}` : "";
}

function clashesAmong(changes: Change[]): Set<Change> {
  const bySubject = groupBy(
    changes.flatMap(({ edits }) => edits),
    ({ subject }) => subject,
  );
  const clashing = new Set<string>();
  for (const [subject, [first, ...others]] of bySubject) {
    if (
      others.some(
        ({ start, end, text }) => start !== first.start || end !== first.end || text !== first.text,
      )
    )
      clashing.add(subject);
  }
  let furthest: Edit | undefined;
  for (const edit of inOrder([...bySubject.values()].map(([first]) => first))) {
    if (furthest && edit.start < furthest.end) clashing.add(edit.subject).add(furthest.subject);
    if (!furthest || edit.end > furthest.end) furthest = edit;
  }
  return new Set(changes.filter(({ edits }) => edits.some(({ subject }) => clashing.has(subject))));
}
