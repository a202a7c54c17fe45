import { keepAttributesOffThePage } from "../browser/patches/qualweb-attributes.page.ts";
import {
  continueAfterErrors,
  type PatchedRunner,
  type QualWebPage,
  reportElementsThemselves,
} from "../browser/patches/qualweb-runner.page.ts";
import { hideRulesFromQualWeb } from "../browser/patches/unmatched-rules.page.ts";
import { type EngineOutput, resultOn } from "./output.page.ts";

interface TestResult {
  verdict: "passed" | "failed" | "warning" | "inapplicable";
  resultCode: string;
  description: string;
  elements: { htmlCode?: Element }[];
}

interface Runner extends PatchedRunner {
  tester: PatchedRunner["tester"] & {
    assertions: Map<string, { rule: { results: TestResult[] } }>;
  };
  configure(options: { include: string[] }): Runner;
  test(data: object): Runner;
  testSpecial(): Runner;
}

declare let qwPage: QualWebPage;
declare const QWPage: new (root: Document, withCssRules: boolean) => QualWebPage;
declare const ACTRulesRunner: new (options: object, language: string) => Runner;

const VERDICTS = { failed: "failed", warning: "cantTell" } as const;

const forgetAttributes = keepAttributesOffThePage();
/** The library reads the page as it loads, and that reading serves the first audit. */
let read = true;
queueMicrotask(hideRulesFromQualWeb());

export function rules(): string[] {
  return [...new ACTRulesRunner({}, "en").tester.assertions.keys()];
}

export function audit(ruleIds: string[]): EngineOutput {
  if (!read) {
    forgetAttributes();
    const showRules = hideRulesFromQualWeb();
    try {
      qwPage = new QWPage(document, true);
    } finally {
      showRules();
    }
  }
  read = false;
  return run(ruleIds, (runner) => runner.test({}));
}

export function auditZoomed(ruleId: string): EngineOutput {
  return run([ruleId], (runner) => runner.testSpecial());
}

function run(ruleIds: string[], test: (runner: Runner) => void): EngineOutput {
  reportElementsThemselves(qwPage);
  const runner = new ACTRulesRunner({}, "en").configure({ include: ruleIds });
  const failures = continueAfterErrors(runner);
  test(runner);
  const results = ruleIds.flatMap((rule) =>
    (runner.tester.assertions.get(rule)?.rule.results ?? []).flatMap((result) => {
      if (result.verdict !== "failed" && result.verdict !== "warning") return [];
      const { resultCode: reason, description, verdict } = result;
      const message = plainMessage(description);
      const nodes = result.elements.map(({ htmlCode }) => htmlCode);
      return (nodes.length > 0 ? nodes : [document]).flatMap((node) =>
        resultOn(node, { rule, reason, outcome: VERDICTS[verdict], message }),
      );
    }),
  );
  return { results, ...failures };
}

/** QualWeb speaks of test targets, and says that it found none when it lacks the right sentence. */
function plainMessage(description: string): string {
  if (description.startsWith("No test targets found")) return "";
  return description.replace(/\btest target/g, "element");
}
