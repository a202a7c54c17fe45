interface QWElement {
  element: Element;
}

export interface QualWebPage {
  createQWElement(element: Element): QWElement;
}

export interface PatchedRunner {
  tester: { executeRule(rule: string, selector: string): void };
}

/**
 * In place of each element's HTML, results get the element itself. That is exact and quick, and
 * spares QualWeb the use of innerHTML, which Trusted Types forbid.
 */
export function reportElementsThemselves(page: QualWebPage): void {
  const elements = Object.getPrototypeOf(page.createQWElement(document.documentElement));
  elements.getElementHtmlCode = function (this: QWElement): Element {
    return this.element;
  };
}

/** One rule that throws would otherwise stop all the others. The returned lists fill as rules fail. */
export function continueAfterErrors({ tester }: PatchedRunner): {
  skippedRules: string[];
  errors: string[];
} {
  const skippedRules: string[] = [];
  const errors: string[] = [];
  const execute = tester.executeRule.bind(tester);
  tester.executeRule = (rule, selector) => {
    try {
      execute(rule, selector);
    } catch (error) {
      skippedRules.push(rule);
      errors.push(`${rule}: ${error instanceof Error ? error.stack : error}`);
    }
  };
  return { skippedRules, errors };
}
