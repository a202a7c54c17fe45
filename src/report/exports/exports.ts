import type { ExportId } from "../../model/vocabulary.ts";
import { markdown } from "../markdown/blocks.ts";
import type { Audit } from "./audit.ts";
import { documentOf } from "./document.tsx";
import { openAcr, openAcrBlocks } from "./openacr.ts";
import { statementBlocks } from "./statement.ts";
import { wcagEm } from "./wcag-em.ts";

interface Exporter {
  text(audit: Audit): string;
  /** The version for people to read, where there is one. */
  html?(audit: Audit): string;
}

export const EXPORTERS: Record<ExportId, Exporter> = {
  openacr: { text: openAcr, html: (audit) => documentOf(openAcrBlocks(audit)) },
  "wcag-em": { text: wcagEm },
  statement: {
    text: (audit) => markdown(statementBlocks(audit)),
    html: (audit) => documentOf(statementBlocks(audit)),
  },
};
