import { shortDigest } from "../../browser/dom/digest.ts";
import type { Answer, Answers, OwnFinding } from "../../model/answers.ts";
import { distinct, groupBy } from "../../model/group.ts";
import { subjectOf } from "./answer-book.ts";

/**
 * Both people's work. An entry goes only if `incoming` withdraws it, so answers that disagree are
 * both kept, and show as a clash.
 */
export function mergeAnswers(own: Answers, incoming: Answers): Answers {
  const gone = new Set(incoming.withdrawn);
  const merged = <Entry extends Answer | OwnFinding>(kept: Entry[], added: Entry[]) => [
    ...groupBy([...kept.filter((entry) => !gone.has(keyOf(entry))), ...added], keyOf).values(),
  ];
  const answers = merged(own.answers, incoming.answers).map(joined);
  const findings = merged(own.findings, incoming.findings).map(([first]) => first);
  const standing = new Set([...answers, ...findings].map(keyOf));
  const withdrawn = distinct([...(own.withdrawn ?? []), ...gone]).filter(
    (key) => !standing.has(key),
  );
  return {
    version: own.version,
    answers,
    findings,
    ...(withdrawn.length > 0 && { withdrawn }),
  };
}

/** The same for entries that say the same, whoever signed them and when. */
export function keyOf(entry: Answer | OwnFinding): string {
  const says =
    "verdict" in entry
      ? [subjectOf(entry), entry.verdict, entry.note ?? ""]
      : [entry.url, entry.criterion, entry.description, entry.severity, entry.fixed ?? false];
  return shortDigest(JSON.stringify(says));
}

/** An answer that was given again, perhaps for elements that have changed since. */
function joined(alike: [Answer, ...Answer[]]): Answer {
  const latest: Answer = Object.assign({}, ...alike);
  return latest.seen
    ? { ...latest, seen: distinct(alike.flatMap(({ seen = [] }) => seen)) }
    : latest;
}
