import { type EngineOutput, resultOn } from "./output.ts";
import { keepAttributesOffThePage } from "./patches/qualweb-attributes.ts";

interface QWElement {
  element: Element;
}

interface TestResult {
  verdict: "passed" | "failed" | "warning" | "inapplicable";
  resultCode: string;
  description: string;
  elements: { htmlCode?: Element }[];
}

interface Tester {
  assertions: Map<string, { rule: { results: TestResult[] } }>;
  executeRule(rule: string, selector: string): void;
}

interface Runner {
  tester: Tester;
  getMetaElements(): QWElement[];
  configure(options: { include: string[] }): Runner;
  test(data: object): Runner;
  testSpecial(): Runner;
}

interface QWPage {
  createQWElement(element: Element): QWElement;
}

declare let qwPage: QWPage;
declare const QWPage: new (root: Document, withCssRules: boolean) => QWPage;
declare const ACTRulesRunner: new (options: object, language: string) => Runner;

const VERDICTS = { failed: "failed", warning: "cantTell" } as const;

const forgetAttributes = keepAttributesOffThePage();
/** The library reads the page as it loads, and that reading serves the first audit. */
let read = true;

export function rules(): string[] {
  return [...new ACTRulesRunner({}, "en").tester.assertions.keys()];
}

export function audit(ruleIds: string[]): EngineOutput {
  if (!read) {
    forgetAttributes();
    qwPage = new QWPage(document, true);
  }
  read = false;
  return run(ruleIds, (runner) => runner.test({}));
}

export function auditZoomed(ruleId: string): EngineOutput {
  return run([ruleId], (runner) => runner.testSpecial());
}

function run(ruleIds: string[], test: (runner: Runner) => void): EngineOutput {
  // In place of each element's HTML, results get the element itself. That is exact and quick,
  // and spares QualWeb the use of innerHTML, which Trusted Types forbid.
  const elements = Object.getPrototypeOf(qwPage.createQWElement(document.documentElement));
  elements.getElementHtmlCode = function (this: QWElement): Element {
    return this.element;
  };
  const runner = new ACTRulesRunner({}, "en").configure({ include: ruleIds });
  runner.getMetaElements = () =>
    [...document.querySelectorAll("meta")].map((meta) => qwPage.createQWElement(meta));
  const skippedRules = carryOnPastErrors(runner.tester);
  test(runner);
  const results = ruleIds.flatMap((rule) =>
    (runner.tester.assertions.get(rule)?.rule.results ?? []).flatMap((result) => {
      if (result.verdict !== "failed" && result.verdict !== "warning") return [];
      const { resultCode: reason, description: message, verdict } = result;
      const nodes = result.elements.map(({ htmlCode }) => htmlCode);
      return (nodes.length > 0 ? nodes : [document]).flatMap((node) =>
        resultOn(node, { rule, reason, outcome: VERDICTS[verdict], message }),
      );
    }),
  );
  return { results, skippedRules };
}

/** One rule that trips over odd markup would otherwise take all the others with it. */
function carryOnPastErrors(tester: Tester): string[] {
  const skipped: string[] = [];
  const execute = tester.executeRule.bind(tester);
  tester.executeRule = (rule, selector) => {
    try {
      execute(rule, selector);
    } catch {
      skipped.push(rule);
    }
  };
  return skipped;
}
