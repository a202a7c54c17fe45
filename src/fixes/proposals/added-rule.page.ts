import type { Fix } from "../../model/evidence.ts";
import { ruleText, SCOPE, splitAtSubject, splitList } from "../selectors.ts";
import type { Change } from "./change.page.ts";
import { changeClasses, reachesNavigation } from "./classes.page.ts";

/** What the page's CSS offers to a new rule. */
export interface RuleContext {
  /** A declaration of the rule that the new one follows. */
  beside: Fix["beside"];
  /** That declaration is the one at fault. */
  isAtFault: boolean;
  usesTailwind: boolean;
}

const TEXT_BLOCK = "p, li, dd, td, blockquote, figcaption, label, small";
const FOCUS = /:focus(-visible|-within)?(?![\w-])/g;
const STATE = /:not\(:(hover|focus|active)[\w-]*\)/g;
/** One of two rings contrasts with any colour: WCAG's technique C40. */
const FOCUS_RING = ["outline: 2px solid #000", "outline-offset: 2px", "box-shadow: 0 0 0 2px #fff"];
const LONGEST_SELECTOR = 60;
const TARGET_SIZE = "24px";

/** Underlines a link where it stands in text. No link of a navigation may be touched. */
export function underline(link: Element, context: RuleContext): Change | undefined {
  const { beside, isAtFault, usesTailwind } = context;
  if (usesTailwind && !isAtFault && link.classList.length > 0) {
    const change = { remove: [], add: ["underline"], declarations: ["text-decoration: underline"] };
    return changeClasses(link, change);
  }
  const own = isAtFault ? ownSelector(link, beside) : usesTailwind && "a:not([class])";
  if (!own) return undefined;
  const [around, subject] = splitAtSubject(own);
  const scope = subject.match(SCOPE)?.[0] ?? "";
  const selector = [
    ...textContextsOf(link, scope).flatMap((each) => [
      `${around}${each} ${subject}`,
      `${each} ${own}`,
    ]),
    // A rule for one component's links is as narrow as any.
    ...(/[.#]/.test(own.replace(SCOPE, "")) ? [own] : []),
  ].find((each) => link.matches(each) && !reachesNavigation(each, link));
  if (!selector) return undefined;
  const summary = "Underline links where they stand in text.";
  return addRule(link, selector, ["text-decoration: underline"], summary, context);
}

export function showFocus(element: Element, context: RuleContext): Change | undefined {
  const own = ownSelector(element, context.beside);
  const label = element.parentElement?.closest("label");
  const isUnseen = getComputedStyle(element).opacity === "0" || element.clientWidth === 1;
  if (!own || (isUnseen ? !label : !context.isAtFault)) return undefined;
  const short = own.length > LONGEST_SELECTOR ? shortSelector(element, own) : undefined;
  const focused = `${short ?? own.replace(FOCUS, "")}:focus-visible`;
  const summary =
    "Show keyboard focus with a black and a white ring, which stand out on any colour.";
  // A hidden field's label stands in for it on the screen.
  const selector = isUnseen ? `label:has(${splitAtSubject(focused)[1]})` : focused;
  return addRule(element, selector, FOCUS_RING, summary, context, short !== undefined);
}

export function enlarge(target: Element, context: RuleContext): Change | undefined {
  const isInline = getComputedStyle(target).display === "inline";
  const declarations = [
    ...(isInline ? ["display: inline-block"] : []),
    `min-width: ${TARGET_SIZE}`,
    `min-height: ${TARGET_SIZE}`,
  ];
  if (context.usesTailwind) {
    const sizes = [`min-w-[${TARGET_SIZE}]`, `min-h-[${TARGET_SIZE}]`];
    const add = isInline ? ["inline-block", ...sizes] : sizes;
    return changeClasses(target, { remove: [], add, declarations });
  }
  const own = ownSelector(target, context.beside);
  const summary = "Make the target at least 24 by 24 pixels.";
  return own ? addRule(target, own, declarations, summary, context) : undefined;
}

/** The selector of the rule's list that selects the element, at rest or with focus. */
function ownSelector(element: Element, rule: Fix["beside"]): string | undefined {
  return splitList(rule?.selector ?? "").find((selector) => {
    try {
      return element.matches(selector.replace(STATE, "").replace(FOCUS, ":is(*)"));
    } catch {
      // A long selector was cut.
      return false;
    }
  });
}

/** In place of a library's long selector: the component that it names, and the element's tag. */
function shortSelector(element: Element, long: string): string | undefined {
  const names = long.replace(SCOPE, "").match(/\.[a-z][\w-]*(?![\w\\-])/gi) ?? [];
  const component = names.find((name) => element.closest(name));
  return (
    component && (element.matches(component) ? component : `${component} ${element.localName}`)
  );
}

/** Selectors for the text around a link, the plainest first. A bare list item is as often a menu's. */
function textContextsOf(link: Element, scope: string): string[] {
  const block = link.parentElement?.closest(TEXT_BLOCK) ?? link.parentElement;
  if (!block) return [];
  const tag = block.localName + scope;
  const [named] = [...block.classList].filter((name) => /^[a-z][a-z_-]*$/i.test(name));
  const part = block.parentElement?.closest("article, main, footer, aside")?.localName;
  const isProse = block.matches(TEXT_BLOCK);
  return [
    ...(isProse && !block.matches("li, td") ? [tag] : []),
    ...(isProse && part ? [`${part}${scope} ${tag}`] : []),
    ...(named ? [`.${named}${scope}`] : []),
  ];
}

function addRule(
  element: Element,
  selector: string,
  declarations: string[],
  summary: string,
  { beside, isAtFault }: RuleContext,
  mayBeWeaker = false,
): Change {
  const isImportant = mayBeWeaker || (isAtFault && /!\s*important/i.test(beside?.value ?? ""));
  const priority = isImportant ? " !important" : "";
  const weighted = declarations.map((each) => each + priority);
  const effect = ruleText(selector, weighted, beside?.conditions);
  const before = beside
    ? ruleText(beside.selector, [`${beside.property}: ${beside.value}`], beside.conditions)
    : "";
  return {
    edits: [{ kind: "sheet", element, css: effect }],
    reach: "nearby",
    summary,
    language: "css",
    before,
    after: `${before}\n${effect}`.trim(),
    effect,
    ...(beside && { beside }),
  };
}
