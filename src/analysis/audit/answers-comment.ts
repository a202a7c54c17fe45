// How answers travel from the report to its issue on GitHub: as comments that a person pastes.

import { type Answer, type Answers, NO_ANSWERS, type OwnFinding } from "../../model/answers.ts";
import { InputError } from "../../model/errors.ts";
import { parseAnswers } from "../../model/parse-answers.ts";

/** The workflow's condition looks for these words too. */
const OPENING = "Answers for a11y-quorum";
const COMMENT = new RegExp(`^${OPENING}, scan of (\\S+)\\s+\`\`\`(?:json)?\\s([^]*)\\s\`\`\``);
/** GitHub takes 65,536 characters in a comment. */
const ROOM = 60_000;

export interface Posted {
  /** The start of the scan whose report the person answered in. */
  scannedAt: string;
  answers: Answers;
}

/** As many comments as the answers need. Each stands alone. */
export function commentsOf({ scannedAt, answers }: Posted): string[] {
  const parts: Answers[] = [];
  let room = 0;
  const partFor = (entry: Answer | OwnFinding | string): Answers => {
    const size = JSON.stringify(entry).length + 2;
    if (size > room) {
      parts.unshift({ ...NO_ANSWERS, answers: [], findings: [], withdrawn: [] });
      room = ROOM;
    }
    room -= size;
    return parts[0] as Answers;
  };
  for (const key of answers.withdrawn ?? []) partFor(key).withdrawn?.push(key);
  for (const answer of answers.answers.flatMap(inPieces)) partFor(answer).answers.push(answer);
  for (const finding of answers.findings) partFor(finding).findings.push(finding);
  return parts.reverse().map((part) => {
    // No line starts with a person's text, so none can end the block of code.
    const json = JSON.stringify(part).replace(/(?<=[[,])(?=\{"\w)/g, "\n");
    return `${OPENING}, scan of ${scannedAt}\n\n\`\`\`json\n${json}\n\`\`\`\n`;
  });
}

/** Nothing for a comment about something else, or one that only quotes answers. */
export function postedIn(comment: string): Posted | undefined {
  const text = comment.trim();
  if (!text.startsWith(OPENING)) return undefined;
  const [, scannedAt, json] = COMMENT.exec(text) ?? [];
  if (!scannedAt || json === undefined) {
    throw new InputError(
      "The comment is not whole. Copy it from the report again, and post it unchanged.",
    );
  }
  return { scannedAt, answers: parseAnswers(json, "the comment") };
}

/** Merging joins them again. */
function inPieces(answer: Answer): Answer[] {
  const { seen = [] } = answer;
  const most = 1000;
  if (seen.length <= most) return [answer];
  return [
    { ...answer, seen: seen.slice(0, most) },
    ...inPieces({ ...answer, seen: seen.slice(most) }),
  ];
}
