import { auditPdf, type PdfFinding } from "../../src/documents/audit-pdf.ts";
import { MAX_PAGES } from "../../src/documents/limits.ts";
import { ruleById } from "../../src/rules/catalog.ts";

/** In this process, since the files are trusted and many. */
export async function findingsIn(bytes: Uint8Array): Promise<PdfFinding["result"][]> {
  const limits = { pages: MAX_PAGES, until: Number.POSITIVE_INFINITY };
  const { findings } = await auditPdf({ bytes, level: "AA", limits, pictures: false });
  return findings.map(({ result }) => result);
}

export function isWcagFailure({ rule, outcome }: PdfFinding["result"]): boolean {
  return outcome === "failed" && ruleById(rule)?.kind === "wcag";
}
