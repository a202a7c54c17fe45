import { clip } from "../../model/clip.ts";
import type { Report } from "../../model/report.ts";
import { notesOnAnswers } from "../../report/answer-notes.ts";
import { headline } from "../../report/headline.ts";
import {
  codeBlock,
  heading,
  link,
  list,
  markdown,
  paragraph,
} from "../../report/markdown/blocks.ts";
import { summarise } from "../../report/summary.ts";
import type { Blocks } from "./fit.ts";

const STORED = "The answers are stored";
const LONGEST_CAUSE = 5000;

export function answersStoredMessage(report: Report, ending: Blocks): string {
  return markdown([
    heading(2, STORED),
    paragraph("They apply to the latest report, and to later scans. ", headline(summarise(report))),
    list(notesOnAnswers(report)),
    ...ending,
  ]);
}

export function privateAnswersMessage(url: string): string {
  return markdown([
    heading(2, STORED),
    paragraph(link(url, "Read the report in this repository"), "."),
  ]);
}

export function answersRefusedMessage(cause: string): string {
  return markdown([
    heading(2, "The answers could not be stored"),
    codeBlock(clip(cause, LONGEST_CAUSE), "text"),
    paragraph(
      "Nothing was changed, and your browser still has your answers. To try again, post a new comment.",
    ),
  ]);
}
