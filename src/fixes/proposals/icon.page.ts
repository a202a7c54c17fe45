import { CONTROL, HEADING } from "../../browser/dom/roles.page.ts";
import { visibleText } from "../../browser/dom/text.page.ts";
import { type Change, changeAttributes } from "./change.page.ts";

const LARGEST_ICON = 48;

/** Only beside the words of a control or a heading. Anywhere else, it may say what no text does. */
export function hideIcon(icon: Element): Change | undefined {
  const { width, height } = icon.getBoundingClientRect();
  const owner = icon.parentElement?.closest(`${CONTROL}, ${HEADING}`);
  if (!owner || Math.max(width, height) > LARGEST_ICON || icon.textContent?.trim())
    return undefined;
  if (!/\p{L}{2}/u.test(visibleText(owner, 80))) return undefined;
  const summary = "Hide the icon from assistive technology, as the words beside it say the same.";
  return { ...changeAttributes(icon, { "aria-hidden": "true" }, summary), reach: "nearby" };
}
