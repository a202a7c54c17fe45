import type { Report } from "../../model/report.ts";
import { headline, summarise } from "../summary.ts";
import { heading, markdown, paragraph } from "./blocks.ts";

export function renderMarkdown(report: Report): string {
  return markdown([heading(1, report.scan.title), paragraph(headline(summarise(report)))]);
}
