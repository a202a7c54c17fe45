import type { Deadline } from "../browser/deadline.ts";
import type { Declaration } from "../model/evidence.ts";
import { groupBy } from "../model/group.ts";
import type { ColourMode } from "../model/vocabulary.ts";
import type { StyleInspector } from "../referee/declarations/style-inspector.ts";
import { traceDeclarations } from "../referee/declarations/trace.ts";
import type { LiveFinding } from "./findings.ts";
import { passingValue } from "./passing-value.ts";
import type { Wording } from "./proposals/change.page.ts";
import { styleEditOf } from "./style-edit.ts";
import type { Suggestion } from "./suggest.ts";

const MAX_DECLARATIONS = 12;

/** For contrast failures: one new value for each declaration, which serves all that it fails. */
export async function suggestForDeclarations(
  findings: LiveFinding[],
  onlyIn: ColourMode | null,
  inspector: StyleInspector,
  deadline: Deadline,
): Promise<Suggestion[]> {
  const traced = [...(await traceDeclarations(findings, inspector, deadline))];
  const byDeclaration = groupBy(traced, ([{ element }, { declaration, part }]) =>
    JSON.stringify([element.frame.id, declaration, part]),
  );
  const widest = [...byDeclaration.values()].sort((a, b) => b.length - a.length);
  return widest.slice(0, MAX_DECLARATIONS).flatMap((group, index) => {
    const [[, { declaration, part, winner }]] = group;
    const value = passingValue(
      winner.property.value,
      part,
      group.flatMap(([{ contrast }]) => contrast ?? []),
    );
    const styleEdit = value && styleEditOf(winner, part, value);
    if (!styleEdit) return [];
    const wording = wordingFor(declaration, value, onlyIn);
    // Proposals in the page count up from 0.
    const proposal = {
      id: -1 - index,
      wording,
      reach: "nearby" as const,
      involves: [],
      clashesWith: [],
    };
    return group.map(([finding]): Suggestion => ({ finding, proposal, styleEdit, author: "rule" }));
  });
}

function wordingFor(declaration: Declaration, value: string, onlyIn: ColourMode | null): Wording {
  const { selector, property, conditions, url, line } = declaration;
  const old = declaration.value.replace(/\s*!important\s*$/i, "");
  const priority = declaration.value.slice(old.length);
  // The trial is in one mode, so the change must not reach the other.
  const needsMode = onlyIn && !/dark|light/.test([selector, ...conditions].join());
  const rule = (text: string, around: string[]): string =>
    around.reduceRight(
      (inner, condition) => `${condition} {\n${inner.replace(/^/gm, "  ")}\n}`,
      `${selector} { ${property}: ${text}${priority}; }`,
    );
  const mode = needsMode ? [`@media (prefers-color-scheme: ${onlyIn})`] : [];
  const place = `${url.split(/[?#]/)[0]?.split("/").at(-1) || "the page"}${line ? `, line ${line}` : ""}`;
  const how = needsMode ? ` for ${onlyIn} mode, in a rule that follows it` : "";
  return {
    summary: `In ${place}, change ${property} from ${old} to ${value}${how}.`,
    language: "css",
    before: rule(old, conditions),
    after: rule(value, [...conditions, ...mode]),
  };
}
