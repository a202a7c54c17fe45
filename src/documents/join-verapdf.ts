import type { EngineResult } from "../model/scan-result.ts";
import { ruleFor } from "../rules/catalog.ts";
import type { PdfAudit, PdfFinding } from "./audit-pdf.ts";
import type { FailedTest } from "./verapdf.ts";

/** These of our findings name no object of the file, so the rule alone ties them to veraPDF's. */
const ABOUT_ANY_OBJECT = new Set(["pdf-text-untagged", "pdf-text-unmapped"]);

/**
 * veraPDF's failures as findings. Where it fails what we found too, it is a second engine on that
 * finding. The rest is what only PDF/UA asks for, and gives one best practice for each test.
 */
export function joinVeraPdf(audit: PdfAudit, failed: FailedTest[]): PdfFinding[] {
  return failed.flatMap((test) => {
    const name = `${test.clause}-${test.testNumber}`;
    const { id } = ruleFor({ engine: "verapdf", rule: name });
    const ours = audit.findings.filter(({ result }) => result.rule === id);
    const joined = ours.flatMap((finding) => {
      const check = test.checks.find(({ context }) => isAbout(finding, context));
      if (!check) return [];
      const message = sentence(check.errorMessage ?? test.description);
      const { outcome } = finding.result;
      const result: EngineResult = { engine: "verapdf", rule: name, outcome, message };
      return { place: finding.place, result };
    });
    // A file with no tags fails many tests for that one reason.
    return joined.length > 0 || !audit.isTagged ? joined : alone(name, test, audit);
  });
}

function isAbout({ objectNumber, result }: PdfFinding, context: string): boolean {
  if (objectNumber === undefined || ABOUT_ANY_OBJECT.has(result.rule)) return true;
  return context.includes(`(${objectNumber} 0 obj `);
}

function alone(name: string, test: FailedTest, { producer, title }: PdfAudit): PdfFinding {
  const [first] = test.checks;
  const [, index] = /\/pages\[(\d+)\]/.exec(first?.context ?? "") ?? [];
  const said = sentence(first?.errorMessage ?? test.description);
  return {
    place: {
      locator: `PDF/UA ${name}`,
      patternLocator: `PDF from ${producer.name} > PDF/UA ${name}`,
      path: "pdf",
      xpath: "/",
      html: title,
      component: `PDF from ${producer.name}`,
      ...(index && { pageNumber: Number(index) + 1 }),
    },
    result: {
      engine: "verapdf",
      rule: "other",
      outcome: "failed",
      message: `Clause ${test.clause}, test ${test.testNumber}: ${said} Places: ${test.failedChecks}.`,
    },
  };
}

function sentence(text: string): string {
  return `${text.slice(0, 400).toWellFormed().replace(/\.$/, "")}.`;
}
