import { declarationsIn } from "../../fixes/css-changes.ts";
import type { Fix } from "../../model/evidence.ts";
import type { Finding } from "../../model/report.ts";
import { isVendored } from "../files.ts";
import { couldBuild, hasValueOf, unscoped } from "../styles/compare.ts";
import type { SourceDeclaration } from "../styles/declarations.ts";
import type { SourceText } from "../text.ts";
import { type Edit, LeftAlone, NOT_OURS } from "./edit.ts";
import { indentAt, newlineOf } from "./layout.ts";
import type { Project } from "./project.ts";

const DECLARATION =
  /^(text-decoration: underline|outline(-offset)?: [\w #]+|box-shadow: [\w #]+|display: inline-block|min-(width|height): \d+px)$/;
/** Nothing that ends a rule or a `<style>`, or that a template or a preprocessor would run. */
const SELECTOR = /^[\w\s.#:()[\]="'*>+~,^|\\-]+$/;

interface NewRule {
  selector: string;
  declarations: string[];
}

/** Adds a rule after the one that it overrides, so that it has the same conditions, layer and scope. */
export async function ruleEdits(
  { effect = "", beside }: Fix,
  finding: Finding,
  project: Project,
): Promise<{ source: SourceText; edits: Edit[] }> {
  const rule = ruleIn(effect);
  const advice = `Add this to a stylesheet of your own: ${rule.selector} { ${rule.declarations.join("; ")} }`;
  if (!beside)
    return appended(
      rule,
      project.ownStylesheet(),
      `No stylesheet was found for the new rule. ${advice}`,
    );
  const isOwn =
    finding.declaration?.line === beside.line && finding.declaration?.column === beside.column;
  const place =
    isOwn && finding.origin ? project.placeOf(finding) : await project.placeOfRule(beside);
  const all = place ? await project.declarationsIn(place.source) : [];
  const written = all.find(
    (each) =>
      each.start === place?.offset && (hasValueOf(each, beside) || couldBuild(each, beside)),
  );
  if (!place || !written?.outerRule || isVendored(place.source.file)) {
    // Nothing shows which sheet comes later. A ring can be forced, since it suits whatever has focus.
    const isRing =
      effect.includes(":focus-visible") &&
      beside.conditions.length === 0 &&
      effect.startsWith(rule.selector);
    const declarations = rule.declarations.map(
      (each) => `${each.replace(" !important", "")} !important`,
    );
    const reason = `Its CSS comes from a theme or a dependency, or has no single place. ${advice}`;
    return appended(
      { ...rule, declarations },
      isRing ? project.ownStylesheet() : undefined,
      reason,
    );
  }
  if (!canBeFollowed(written))
    throw new LeftAlone(`Its rule is in a mixin, a nested condition or another scope. ${advice}`);
  const { source } = place;
  const { outerRule, start } = written;
  const isOneLine = !source.text.slice(outerRule.start, outerRule.end).includes("\n");
  const inner = indentAt(start, source.text).slice(
    indentAt(written.rule?.start ?? 0, source.text).length,
  );
  return {
    source,
    edits: [insertion(rule, outerRule, isOneLine ? undefined : inner || "  ", source)],
  };
}

function appended(
  rule: NewRule,
  source: SourceText | undefined,
  whyNot: string,
): { source: SourceText; edits: Edit[] } {
  if (!source) throw new LeftAlone(whyNot);
  const end = source.text.trimEnd().length;
  const step = /^[ \t]+(?=[\w@-])/m.exec(source.text)?.[0] ?? "  ";
  return { source, edits: [insertion(rule, { start: 0, end }, step, source)] };
}

function ruleIn(css: string): NewRule {
  const all = declarationsIn(css);
  const selector = unscoped(all[0]?.selector ?? "");
  const plain = all.map(({ property, value }) => `${property}: ${value}`);
  if (!SELECTOR.test(selector) || !plain.every((each) => DECLARATION.test(each)))
    throw new LeftAlone(NOT_OURS);
  const priority = css.includes("!important") ? " !important" : "";
  return { selector, declarations: plain.map((each) => each + priority) };
}

function canBeFollowed({
  isShared,
  isIncluded,
  selectors,
  conditions,
  rule,
  outerRule,
}: SourceDeclaration): boolean {
  const mayLoseCondition = conditions.length > 0 && (!rule || rule.start !== outerRule?.start);
  return (
    !isShared &&
    !isIncluded &&
    !mayLoseCondition &&
    !/:(global|deep|slotted)/.test(selectors.join())
  );
}

/** Without `step`, the rule takes one line. */
function insertion(
  { selector, declarations }: NewRule,
  { start, end }: { start: number; end: number },
  step: string | undefined,
  { text }: SourceText,
): Edit {
  const body = declarations.map((each) => `${each};`);
  const lines = step
    ? ["", `${selector} {`, ...body.map((each) => step + each), "}"]
    : [`${selector} { ${body.join(" ")} }`];
  const [newline, indent] = [newlineOf(text), indentAt(start, text)];
  const added = lines.map((line) => newline + (line && indent + line)).join("");
  return { start: end, end, text: added, subject: `${end} ${selector} ${body[0]}` };
}
