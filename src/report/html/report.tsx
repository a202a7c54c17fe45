import type { Report } from "../../model/report.ts";
import { headline, summarise } from "../summary.ts";
import { renderPage } from "./layout.tsx";

export function renderHtml(report: Report): Map<string, string> {
  const children = (
    <>
      <h1>{report.scan.title}</h1>
      <p class="lead">{headline(summarise(report))}</p>
    </>
  );
  const page = renderPage({ title: report.scan.title, stylesheet: "report.entry.css", children });
  return new Map([["report.html", page]]);
}
