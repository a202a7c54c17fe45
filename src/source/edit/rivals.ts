import { parse, rgb } from "culori";
import { cssChangesIn, declarationsIn } from "../../fixes/css-changes.ts";
import { colourOf, contrastOf, over, parseHex } from "../../model/colour.ts";
import { groupBy } from "../../model/group.ts";
import type { Finding } from "../../model/report.ts";
import type { Edit } from "./edit.ts";

interface Change {
  finding: Finding;
  edits: Edit[];
}

/**
 * Pages may each need their own colour for one place, as their backgrounds differ. One that gives every
 * finding at least the contrast that its own fix did serves them all, and was tried on the other pages.
 */
export function withStrongestColour<Each extends Change>(changes: Each[]): Each[] {
  const byPlace = groupBy(changes, ({ edits }) => edits.map(({ subject }) => subject).join());
  return [...byPlace.values()].flatMap((rivals) => {
    const kinds = [...groupBy(rivals, ({ edits }) => JSON.stringify(edits)).values()];
    const [best] =
      kinds.find(
        ([one]) => kinds.length > 1 && rivals.every(({ finding }) => serves(one.finding, finding)),
      ) ?? [];
    return best ? rivals.map((each) => ({ ...each, edits: best.edits })) : rivals;
  });
}

function serves(candidate: Finding, finding: Finding): boolean {
  const [offered, own] = [newValueOf(candidate), newValueOf(finding)];
  if (!offered || !own || !finding.contrast) return false;
  if (own.property === "opacity") return Number(offered.value) >= Number(own.value);
  const [foreground, background] = [
    parseHex(finding.contrast.foreground),
    parseHex(finding.contrast.background),
  ];
  const [one, other] = [paintedOver(offered.value, background), paintedOver(own.value, background)];
  if (one === undefined || other === undefined) return false;
  // A custom property does not say which side it paints, but the new colour stands out from the other.
  const fixed =
    contrastOf(other, background) > contrastOf(other, foreground) ? background : foreground;
  const isLighter = (colour: number): boolean => contrastOf(colour, 0) > contrastOf(fixed, 0);
  return isLighter(one) === isLighter(other) && contrastOf(one, fixed) >= contrastOf(other, fixed);
}

function newValueOf({ fix }: Finding): { property: string; value: string } | undefined {
  if (!fix) return undefined;
  const [only, another] = fix.effect
    ? declarationsIn(fix.effect)
    : cssChangesIn(fix).map(({ old, value }) => ({ ...old, value }));
  return another ? undefined : only;
}

function paintedOver(value: string, behind: number): number | undefined {
  const colour = rgb(parse(/#[\da-f]+$/i.exec(value)?.[0] ?? value));
  return (
    colour &&
    over(colourOf(colour.r * 255, colour.g * 255, colour.b * 255), colour.alpha ?? 1, behind)
  );
}
