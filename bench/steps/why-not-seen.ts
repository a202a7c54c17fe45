import axe from "axe-core";
import type { Locator, Page } from "playwright-core";
import type { Finding } from "../../src/model/report.ts";
import { elementAt } from "./take-step.ts";

type Symptom = (page: Page, element: Locator) => Promise<boolean>;

/** For faults in what a page does: whether it has just done so. */
const SYMPTOMS: Record<string, Symptom> = {
  "focus-lost": (page) =>
    page.evaluate(() => {
      const focused = document.activeElement;
      return !focused || focused === document.body || !focused.checkVisibility();
    }),
  "dialog-focus": async (_, dialog) => (await dialog.isVisible()) && !(await holdsFocus(dialog)),
  "dialog-focus-escapes": async (_, dialog) =>
    (await dialog.isVisible()) && !(await holdsFocus(dialog)),
};

/** Nothing if the fault is there now. Where no symptom or engine can tell, its element must be in sight. */
export async function whyNotSeen(page: Page, finding: Finding): Promise<string | undefined> {
  const element = elementAt(page, finding.xpath).first();
  const symptom = SYMPTOMS[finding.rule];
  if (symptom) return (await symptom(page, element)) ? undefined : "The page does not do this.";
  if (!(await isShown(element))) return "The element is not shown.";
  const rule = finding.engines.find(({ engine }) => engine === "axe")?.rule;
  return rule && !(await axeReports(page, element, rule)) ? "axe passes it." : undefined;
}

/** An element with no size, such as an empty link, is still there for a screen reader. */
async function isShown(element: Locator): Promise<boolean> {
  if ((await element.count()) === 0) return false;
  return element.evaluate((each) => each.checkVisibility({ visibilityProperty: true }));
}

function holdsFocus(element: Locator): Promise<boolean> {
  return element.evaluate((each) => each.contains(document.activeElement));
}

async function axeReports(page: Page, element: Locator, rule: string): Promise<boolean> {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  return element.evaluate(async (each, id) => {
    const engine: typeof axe = Reflect.get(window, "axe");
    const { violations, incomplete } = await engine.run(each, { runOnly: [id] });
    return violations.length + incomplete.length > 0;
  }, rule);
}
