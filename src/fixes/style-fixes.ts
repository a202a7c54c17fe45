import type { Deadline } from "../browser/deadline.ts";
import { parseHex } from "../model/colour.ts";
import { logged } from "../model/debug-log.ts";
import type { Fix } from "../model/evidence.ts";
import { groupBy } from "../model/group.ts";
import { isScaleStep, readUtility, type Utility } from "../model/utility-class.ts";
import type { ColourMode } from "../model/vocabulary.ts";
import { strongestRuleOf } from "../referee/declarations/cascade.ts";
import type { StyleInspector } from "../referee/declarations/style-inspector.ts";
import { isTraceable, type Traced, traceDeclarations } from "../referee/declarations/trace.ts";
import { type Failure, paintOf, suggestForDeclarations, usesOf } from "./declaration-fixes.ts";
import type { LiveFinding } from "./findings.ts";
import { isRecoloured, isRestyled } from "./fixable.ts";
import type { Proposal } from "./fixes.page.ts";
import { fixesScript } from "./script.ts";
import { SiteStyles } from "./site-styles.ts";
import type { Suggestion } from "./suggest.ts";
import { type ClassChange, classChangeFor } from "./utilities/class-change.ts";

/** Of each sort: changes of classes, and new rules. */
const MAX_CHANGES = 20;
/** A rule for a bare tag styles far more than the element, and one for a state does not style it at rest. */
const NAMES_COMPONENT = /^(?!.*:(hover|active|focus|visited))(?=.*([.#[]|\w\s+\w))/;

export interface StyleContext {
  /** The mode that the page is in, if it has two. */
  onlyIn: ColourMode | null;
  inspector: StyleInspector;
  deadline: Deadline;
}

/** Fixes to stylesheets and utility classes. `unserved` are the findings that may get one on their element. */
export async function suggestStyles(
  findings: LiveFinding[],
  { onlyIn, inspector, deadline }: StyleContext,
): Promise<{ suggestions: Suggestion[]; unserved: LiveFinding[] }> {
  const measured = findings.filter(({ rule, contrast }) => contrast && isRecoloured(rule.id));
  const restyled = findings.filter(({ rule }) => isRestyled(rule.id));
  if (measured.length + restyled.length === 0) return { suggestions: [], unserved: findings };
  const traced = await traceDeclarations(
    [...measured, ...restyled].filter(isTraceable),
    inspector,
    deadline,
  );
  const styles = new SiteStyles(await inspector.readSheets());
  const failures = measured.flatMap((finding): Failure[] => {
    const found = traced.get(finding);
    return found ? [{ finding, ...found }] : [];
  });
  const byClass = failures.filter((each) => utilityOf(each, styles));
  const rest = failures.filter((each) => !byClass.includes(each));
  const suggestions = [
    ...(await suggestClasses(byClass, styles, onlyIn)),
    ...(await suggestForDeclarations(rest, styles, onlyIn)),
    ...(await suggestRules(restyled, traced, styles, inspector)),
  ];
  const served = new Set([...suggestions, ...byClass].map(({ finding }) => finding));
  return {
    suggestions,
    unserved: findings.filter((each) => !served.has(each) && !isRestyled(each.rule.id)),
  };
}

/** The class to swap. A field with Tailwind's default edge has none yet, and gets one. */
function utilityOf({ declaration, part }: Failure, styles: SiteStyles): Utility | undefined {
  if (styles.usesTailwind && part === "edge" && declaration.selector.startsWith("*"))
    return { variants: "", kind: "border", value: "gray-200" };
  const utility = readUtility(declaration.utility?.className ?? "");
  return utility && isScaleStep(utility) ? utility : undefined;
}

async function suggestClasses(
  failures: Failure[],
  styles: SiteStyles,
  onlyIn: ColourMode | null,
): Promise<Suggestion[]> {
  const tagOf = ({ declaration, finding }: Failure): string =>
    declaration.utility?.html ?? finding.description.html;
  const groups = groupBy(failures, (each) =>
    [each.finding.element.frame.id, each.declaration.selector, ...likenessOf(tagOf(each))].join(
      " ",
    ),
  );
  return forEachGroup(groups, async (group) => {
    const [first] = group;
    const { declaration, sources } = first;
    const [utility, paint] = [utilityOf(first, styles), paintOf(first)];
    const failing = utility && {
      utility,
      others: likenessOf(tagOf(first)),
      conditions: declaration.conditions,
      paint: paint ?? { colour: parseHex(sources.colour), alpha: 1 },
      uses: usesOf(group),
      fadesBackground: sources.effect?.fadesBackground,
    };
    const change = failing && classChangeFor(failing, styles, onlyIn);
    if (!change) return undefined;
    const isNew = !declaration.utility;
    return proposeClasses(
      first.finding,
      isNew ? { ...change, holder: undefined, remove: [] } : change,
      styles,
    );
  });
}

async function suggestRules(
  findings: LiveFinding[],
  traced: Map<LiveFinding, Traced>,
  styles: SiteStyles,
  inspector: StyleInspector,
): Promise<Suggestion[]> {
  const groups = groupBy(
    findings.map((finding) => ({ finding })),
    ({ finding: { element, rule, description } }) =>
      [element.frame.id, rule.id, description.path, ...likenessOf(description.html)].join(" "),
  );
  return forEachGroup(groups, async ([{ finding }]) => {
    const { element, rule } = finding;
    if (!isRestyled(rule.id)) return undefined;
    const atFault = traced.get(finding)?.declaration;
    const utility = atFault?.utility;
    if (utility) {
      const add = rule.id === "link-in-text-block" ? ["underline"] : [];
      const declarations = add.length > 0 ? ["text-decoration: underline"] : undefined;
      const change = { holder: utility.className, remove: [utility.className], add, declarations };
      return proposeClasses(finding, change, styles);
    }
    // A `style` attribute has no rule to follow.
    const isAtFault = Boolean(atFault?.selector);
    const beside = isAtFault ? atFault : await ownRuleOf(finding, inspector);
    const context = { beside, isAtFault, usesTailwind: styles.usesTailwind };
    const proposal = await element.frame.call(
      fixesScript,
      "proposeRule",
      element.ref,
      rule.id,
      context,
    );
    return proposal && withBuildNoted(proposal, styles);
  });
}

async function ownRuleOf(
  { element, rule }: LiveFinding,
  inspector: StyleInspector,
): Promise<Fix["beside"]> {
  if (rule.id === "link-in-text-block") return undefined;
  const winner = strongestRuleOf(await inspector.stylesOf(element), (selector) =>
    NAMES_COMPONENT.test(selector),
  );
  return winner && inspector.describe(winner, element);
}

async function proposeClasses(
  { element }: LiveFinding,
  change: ClassChange,
  styles: SiteStyles,
): Promise<Proposal | undefined> {
  const proposal = await element.frame.call(fixesScript, "proposeClasses", element.ref, change);
  return proposal && withBuildNoted(proposal, styles);
}

function withBuildNoted(proposal: Proposal, styles: SiteStyles): Proposal {
  const { classes } = proposal.wording;
  if (!classes || classes.add.every((name) => styles.defines(name))) return proposal;
  return {
    ...proposal,
    wording: { ...proposal.wording, classes: { ...classes, needsBuild: true } },
  };
}

/** One proposal serves each group, the widest first. An element that has gone costs its own group alone. */
async function forEachGroup<Each extends { finding: LiveFinding }>(
  groups: Map<string, [Each, ...Each[]]>,
  propose: (group: [Each, ...Each[]]) => Promise<Proposal | undefined>,
): Promise<Suggestion[]> {
  const suggestions: Suggestion[] = [];
  for (const group of [...groups.values()]
    .sort((a, b) => b.length - a.length)
    .slice(0, MAX_CHANGES)) {
    const proposal = await propose(group).catch(logged("no fix could be proposed"));
    if (proposal)
      suggestions.push(
        ...group.map(({ finding }): Suggestion => ({ finding, proposal, author: "rule" })),
      );
  }
  return suggestions;
}

/** The tag and the classes that some HTML starts with. */
function likenessOf(html: string): string[] {
  const [, tag = "", classes = ""] =
    /^<([\w-]+)(?:(?: [^\s=]+="[^"]*")*? class="([^"]*))?/.exec(html) ?? [];
  return [tag, ...classes.split(/\s+/)];
}
