import { resolve } from "node:path";
import { revise } from "../analysis/audit/revise.ts";
import { InputError } from "../model/errors.ts";
import { SETTINGS_FILE } from "../model/settings.ts";
import type { ExportId } from "../model/vocabulary.ts";
import { auditOf } from "../report/exports/audit.ts";
import { EXPORTERS } from "../report/exports/exports.ts";
import { tallyOf } from "../report/exports/remarks.ts";
import { replaceFile } from "../report/formats.ts";
import { readReportFile } from "./report-file.ts";
import { type AnswersFlag, revisionFrom } from "./revision.ts";

interface ExportFlags extends AnswersFlag {
  as: ExportId;
  out?: string;
  html?: boolean;
}

export async function exportCommand(file: string, flags: ExportFlags): Promise<void> {
  const { out } = flags;
  const isHtml = flags.html || /\.html?$/i.test(out ?? "");
  const write = EXPORTERS[flags.as][isHtml ? "html" : "text"];
  if (!write) {
    throw new InputError(
      `${flags.as} has no HTML version. Write it as JSON, and open that in the W3C's tool.`,
    );
  }
  if (out && [file, ...(flags.answers ?? [])].some((input) => resolve(input) === resolve(out))) {
    throw new InputError(
      `The document would replace ${out}, which it is made from. Give another --out.`,
    );
  }
  const audit = auditOf(revise(await readReportFile(file), await revisionFrom(flags)));
  if (audit.pages.length === 0) {
    throw new InputError(
      `No page was audited in ${file}, so there is nothing to export. Scan again.`,
    );
  }
  if (out) await replaceFile(out, write(audit), "utf8");
  else process.stdout.write(write(audit));

  const draft = audit.open.length > 0 ? " So this is a draft." : "";
  console.error(
    `Of ${audit.criteria.length} success criteria, ${tallyOf(audit.criteria)}.${draft}`,
  );
  if (!audit.head.contact?.email) {
    console.error(`To fill in the document's head, add "audit" to ${SETTINGS_FILE}.`);
  }
}
