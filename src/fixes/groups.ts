import type { LiveFinding } from "./findings.ts";
import { isRecoloured } from "./fixable.ts";
import { editsClash } from "./style-edit.ts";
import { type Candidate, frameOf, isStyle } from "./trial.ts";

/** As few groups as come easily, in none of which one change can hide what another does. */
export function independentGroups(candidates: Candidate[]): Candidate[][] {
  const groups: Candidate[][] = [];
  for (const candidate of candidates) {
    const group = groups.find((members) => !members.some((each) => clash(each, candidate)));
    if (group) group.push(candidate);
    else groups.push([candidate]);
  }
  return groups;
}

/** Sets apart each change that touched an element with a new finding, or else halves the group. */
export function split(group: Candidate[], appeared: LiveFinding[]): Candidate[][] {
  const changes = byChange(group);
  const isSuspect = (candidate: Candidate): boolean =>
    appeared.some(({ element }) => touches(candidate, element));
  const suspects = changes.filter((change) => change.some(isSuspect));
  const half = Math.ceil(changes.length / 2);
  const parts =
    suspects.length > 0
      ? [changes.filter((change) => !suspects.includes(change)).flat(), ...suspects]
      : [changes.slice(0, half).flat(), changes.slice(half).flat()];
  return parts.filter((part) => part.length > 0);
}

export function touches(candidate: Candidate, { frame, ref }: LiveFinding["element"]): boolean {
  return frame === frameOf(candidate) && candidate.proposal.involves.includes(ref);
}

/** One change can serve several findings. */
export function isOneChange(group: Candidate[]): boolean {
  return byChange(group).length === 1;
}

function byChange(group: Candidate[]): Candidate[][] {
  const changes = new Map<string, Candidate[]>();
  for (const each of group) {
    const key = `${frameOf(each).id} ${each.proposal.id}`;
    changes.set(key, [...(changes.get(key) ?? []), each]);
  }
  return [...changes.values()];
}

function clash(a: Candidate, b: Candidate): boolean {
  const [one, other] = [a.proposal, b.proposal];
  if (a.styleEdit && b.styleEdit) return editsClash(a.styleEdit, b.styleEdit);
  if (a.styleEdit || b.styleEdit) return isRecolouring(a) && isRecolouring(b);
  if (frameOf(a) !== frameOf(b)) return one.reach === "page" || other.reach === "page";
  return one.clashesWith.includes(other.id) || other.clashesWith.includes(one.id);
}

function isRecolouring(candidate: Candidate): boolean {
  return isStyle(candidate) && isRecoloured(candidate.finding.rule.id);
}
