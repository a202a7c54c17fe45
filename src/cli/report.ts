import { dirname, join } from "node:path";
import { revise } from "../analysis/audit/revise.ts";
import { readPictures, writeReport } from "../report/formats.ts";
import { terminalSummary } from "../report/terminal.ts";
import { prepareFolder } from "./files.ts";
import { readReportFile } from "./report-file.ts";
import { type AnswersFlag, revisionFrom } from "./revision.ts";
import { isJournal, reportOfJournal } from "./unfinished-scan.ts";

export async function reportCommand(
  file: string,
  flags: AnswersFlag & { out: string },
): Promise<void> {
  const { out } = flags;
  const revision = await revisionFrom(flags);
  const unfinished = (await isJournal(file)) ? await reportOfJournal(file) : undefined;
  const report = revise(unfinished?.report ?? (await readReportFile(file)), revision);
  for (const note of unfinished?.notes ?? []) console.error(note);
  await prepareFolder(out);
  await writeReport(
    report,
    unfinished?.pictures ?? (await readPictures(report, dirname(file))),
    out,
  );
  console.log(terminalSummary(report, join(out, "report.html")));
}
