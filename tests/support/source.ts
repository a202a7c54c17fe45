import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Fix } from "../../src/model/evidence.ts";
import type { Finding } from "../../src/model/report.ts";
import { type Choices, planFixes } from "../../src/source/edit/plan.ts";
import { Project } from "../../src/source/edit/project.ts";
import { writeEdits } from "../../src/source/edit/write.ts";
import { nameOf, sourceFilesIn } from "../../src/source/files.ts";
import { type Sources, withOrigins } from "../../src/source/trace.ts";
import { type Files, newFolder } from "./folders.ts";
import { reportOf, sampleFinding } from "./sample-report.ts";

/** A finding on this element. `within` is the path of its ancestors below the body. */
export function found(html: string, given: Partial<Finding> & { within?: string } = {}): Finding {
  const { within, ...rest } = given;
  const tag = /^<([\w-]+)/.exec(html)?.[1];
  const path = tag === "html" ? "html" : ["html>body", within, tag].filter(Boolean).join(">");
  return sampleFinding({ html, path, xpath: `${within} ${html} ${given.locator}`, ...rest });
}

export function verified(before: string, after: string, given: Partial<Fix> = {}): Fix {
  const language = before.includes("{ ") && !before.includes("<") ? "css" : "html";
  return {
    before,
    after,
    language,
    verified: true,
    author: "rule",
    summary: "A change.",
    ...given,
  };
}

/** Traces findings to a new folder of these files. */
export async function traced(
  files: Files,
  findings: Finding[],
  more?: (folder: string) => Partial<Sources>,
) {
  const folder = newFolder(files);
  const sources = { folders: [folder], files: sourceFilesIn(folder), ...more?.(folder) };
  const report = await withOrigins(reportOf(findings), sources);
  const short = ({ file, line }: { file: string; line: number }) =>
    `${file.slice(nameOf(folder).length + 1)}:${line}`;
  return {
    folder,
    report,
    /** For each finding: its line, or a list of its candidates. */
    lines: report.findings.map(({ origin, originCandidates }) =>
      origin ? short(origin) : originCandidates?.map(short),
    ),
    bytes: (name: string) => readFileSync(join(folder, name)),
    async fix(choices: Choices = {}) {
      const plan = await planFixes(await Project.open(report, folder), report.findings, choices);
      for (const file of plan.files) await writeEdits(file);
      return { plan, reasons: plan.leftAlone.map(({ reason }) => reason) };
    },
  };
}
