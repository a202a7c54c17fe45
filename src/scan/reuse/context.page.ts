import { shortDigest } from "../../browser/dom/digest.ts";
import { labelsFor } from "../../browser/dom/fields.page.ts";
import { landmarkOf } from "../../browser/dom/landmarks.page.ts";
import { HEADING } from "../../browser/dom/roles.page.ts";
import { isInScope } from "../../browser/dom/scope.page.ts";
import { leadingText, queryDeep, rootOf } from "../../browser/dom/traversal.page.ts";
import { isExposed } from "../../browser/dom/visible.page.ts";

const MAY_NAME_IDS = /^(aria-|data-|for$|headers$|href$|\w+(target|for)$)/;
const TAKES_WORDS = /^aria-(labelledby|describedby)$/;

/** Engines compare these with the others of their kind on the page, as when each needs a name of its own. */
const COMPARED = `header, footer, nav, aside, main, search, form, section, article, [accesskey],
  [type=radio], [type=checkbox], [role=banner], [role=contentinfo], [role=navigation], [role=main],
  [role=complementary], [role=search], [role=form], [role=region], [role=article], [role=toolbar],
  [role=application], [role=document]`;

/**
 * A digest of what the elements' own markup does not show: these styles, their values, the ids that
 * they name, and the other elements that a rule compares them with.
 */
export function contextOf(elements: Element[], properties: string[]): string {
  const facts = elements.map((element) => {
    const [root, style] = [rootOf(element), getComputedStyle(element)];
    const id = element.getAttribute("id");
    const named = [...element.attributes]
      .filter(({ name }) => MAY_NAME_IDS.test(name))
      .flatMap(({ name, value }) =>
        value.split(/[\s#]/).flatMap((each) => {
          const other = root.getElementById(each);
          return other ? [other.localName, TAKES_WORDS.test(name) && leadingText(other, 100)] : [];
        }),
      );
    return [
      properties.map((property) => style.getPropertyValue(property)),
      id && root.querySelectorAll(`#${CSS.escape(id)}`).length,
      named,
      labelsFor(element).map((label) => leadingText(label, 100)),
      isInScope(element),
      element.matches(":checked"),
      (element as HTMLInputElement).value,
      element.matches(HEADING) && levelsBefore(element),
      element.matches(COMPARED) && peersOf(element),
    ];
  });
  return shortDigest(facts.join());
}

/** Of the last heading before it, and of the last that shows. */
function levelsBefore(heading: Element): unknown[] {
  const headings = queryDeep(HEADING);
  const before = headings.slice(0, headings.indexOf(heading));
  return [before.at(-1), before.findLast(isExposed)].map((each) => [
    each?.localName,
    each?.ariaLevel,
  ]);
}

function peersOf(element: Element): unknown[] {
  const kindOf = (each: Element): unknown =>
    each.getAttribute("accesskey") ??
    (each instanceof HTMLInputElement
      ? each.name
      : (landmarkOf(each) ?? each.role ?? each.localName));
  return [...rootOf(element).querySelectorAll(COMPARED)]
    .filter((each) => kindOf(each) === kindOf(element))
    .map((each) => [
      each.ariaLabel,
      each.getAttribute("aria-labelledby"),
      each.parentElement?.closest(COMPARED)?.localName,
      isExposed(each),
    ]);
}
