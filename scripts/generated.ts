import { z } from "zod";
import { PROBLEMS } from "../src/browser/load/problems.ts";
import { Answers } from "../src/model/answers.ts";
import { Report } from "../src/model/report.ts";
import { Settings } from "../src/model/settings.ts";
import { ruleReference } from "./rule-reference.ts";

/** The files that are made from the code, by path. A test fails when one is out of date. */
export function generatedFiles(): Record<string, string> {
  return {
    "schemas/report.schema.json": jsonSchema(Report, "a11y-quorum report"),
    "schemas/settings.schema.json": jsonSchema(Settings, "a11y-quorum settings"),
    "schemas/answers.schema.json": jsonSchema(Answers, "a11y-quorum answers"),
    "docs/rules.md": ruleReference(),
    "docs/troubleshooting.md": troubleshooting(),
  };
}

// The input side leaves a report open to the fields that later releases add.
function jsonSchema(schema: z.ZodType, title: string): string {
  const json = z.toJSONSchema(schema, { io: "input", target: "draft-7" });
  return `${JSON.stringify({ title, ...json }, null, 2)}\n`;
}

function troubleshooting(): string {
  const rows = Object.entries(PROBLEMS).map(
    ([code, { status, cause, advice }]) => `| \`${code}\` | ${status} | ${cause}. | ${advice} |`,
  );
  return `<!-- Made by \`npm run generate\` from src/browser/load/problems.ts. -->

# Troubleshooting

Every page in a report has a status. Any status but \`scanned\` comes with a code, which never
changes its meaning, and a sentence in \`reason\`. A page that is \`blocked\`, \`failed\` or
\`skipped\` has no findings, and never counts as clean.

| Code | Status | What happened | What to do |
|---|---|---|---|
${rows.join("\n")}

[How a page is scanned](scanning.md) has the time limits and the retries behind these codes.

## When the code does not explain it

Scan that page alone with \`--verbose\`, or on GitHub re-run the job with **Enable debug logging**.
In [the debug log](command-line.md#the-debug-log), look for these words:

| Problem | Look for |
|---|---|
| The page is slow | \`took\` and \`waited\` |
| The page is incomplete | \`did not load\`, \`refused\` and \`the guard\` |
| A dialog stayed open | \`pressed\` |
| An engine or a check has no result | \`failed\` and \`skipped\`, and the stack below them |
`;
}
