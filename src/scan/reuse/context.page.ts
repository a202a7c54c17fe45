import { shortDigest } from "../../browser/dom/digest.ts";
import { isInScope } from "../../browser/dom/scope.page.ts";
import { leadingText, rootOf } from "../../browser/dom/traversal.page.ts";

const MAY_NAME_IDS = /^(aria-|data-|for$|headers$|href$|\w+(target|for)$)/;
const TAKES_WORDS = /^aria-(labelledby|describedby)$/;

/** A digest of what the elements' own markup does not show: these styles, their values, and the ids that they name. */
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
    const { value, labels } = element as HTMLInputElement;
    return [
      properties.map((property) => style.getPropertyValue(property)),
      id && root.querySelectorAll(`#${CSS.escape(id)}`).length,
      named,
      [...(labels ?? [])].map((label) => leadingText(label, 100)),
      isInScope(element),
      element.matches(":checked"),
      value,
    ];
  });
  return shortDigest(facts.join());
}
