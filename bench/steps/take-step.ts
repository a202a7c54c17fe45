// Uses Playwright alone, and none of the scanner's ways of finding or pressing a control.
import type { Locator, Page } from "playwright-core";
import { readStep } from "../../src/model/exploring-steps.ts";

const PATIENCE = { timeout: 10_000 };
/** Longer than the transitions of common widgets. */
const PAUSE_MS = 900;
const ROLES = [
  ...["button", "link", "tab", "menuitem", "option", "treeitem", "checkbox", "radio", "switch"],
  ...["combobox", "listbox", "textbox", "searchbox", "spinbutton", "slider"],
] as Parameters<Page["getByRole"]>[0][];

/** Does what a sentence says. Throws if it cannot be read, or names no control that is there. */
export async function takeStep(page: Page, sentence: string): Promise<void> {
  const step = readStep(sentence);
  if (!step) throw new Error(`“${sentence}” cannot be read.`);
  const { action, key = "", text = "" } = step;
  const control = step.control ? await controlNamed(page, step.control) : page.locator("body");
  const actions: Record<typeof action, () => Promise<unknown>> = {
    press: () => control.click(PATIENCE),
    submitEmpty: () => control.click(PATIENCE),
    doubleClick: () => control.dblclick(PATIENCE),
    choose: () => control.click(PATIENCE),
    key: () => page.keyboard.press(key),
    focus: () => control.focus(PATIENCE),
    change: () => change(control),
    type: () => control.pressSequentially(text, PATIENCE),
    paste: () => control.fill("some text", PATIENCE),
    hover: () => control.hover(PATIENCE),
    hoverContent: () => page.getByRole("tooltip").last().hover(PATIENCE),
    wait: () => page.waitForTimeout(10_000),
    holdPointer: () => control.hover(PATIENCE).then(() => page.mouse.down()),
    releaseElsewhere: () => page.mouse.move(1, 1).then(() => page.mouse.up()),
    anyCharacter: () => page.keyboard.press("a"),
    character: () => page.keyboard.type(text),
  };
  await actions[action]();
  await page.waitForTimeout(PAUSE_MS);
}

/** The element at one of our XPaths. */
export function elementAt(page: Page, xpath: string): Locator {
  return page.locator(`xpath=${xpath}`);
}

async function controlNamed(page: Page, words: string): Promise<Locator> {
  const xpath = / at (\/.*)$/s.exec(words)?.[1];
  const candidates = xpath ? [elementAt(page, xpath)] : byName(page, words);
  for (const candidate of candidates) {
    const first = candidate.filter({ visible: true }).first();
    if ((await first.count()) > 0) return first;
  }
  throw new Error(`The page shows no ${words}.`);
}

/** Controls with that name, or else with those words. A description alone names nothing. */
function byName(page: Page, words: string): Locator[] {
  const [, text, isCut] = /^“(.*?)(…?)”$/s.exec(words) ?? [];
  if (!text) return [];
  const escaped = text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&").replaceAll(" ", "\\s*");
  // An icon font adds characters that no reader takes for part of a name.
  const name = new RegExp(`^[^\\w]*${escaped}${isCut ? "" : "[^\\w]*$"}`, "i");
  const controls = ROLES.map((role) => page.getByRole(role, { name }));
  return [
    controls.reduce((all, each) => all.or(each)),
    page.getByText(name),
    page.getByLabel(name),
  ];
}

async function change(control: Locator): Promise<void> {
  if (await control.evaluate((element) => element instanceof HTMLSelectElement))
    await control.selectOption({ index: 1 }, PATIENCE);
  else await control.click(PATIENCE);
}
