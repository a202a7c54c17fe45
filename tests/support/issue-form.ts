import { readFileSync } from "node:fs";
import { parse } from "yaml";

interface FormField {
  type: string;
  id: string;
  attributes: { label: string; render?: string; options?: { label: string }[] };
}

export function issueTemplate(name: string): { title: string; body: FormField[] } {
  return parse(readFileSync(`.github/ISSUE_TEMPLATE/${name}.yml`, "utf8"));
}

/** The body that GitHub writes for answers by field id. Any answer ticks all of a field's boxes. */
export function submitIssueForm(answers: Record<string, string>) {
  const fields = issueTemplate("scan-request").body.filter(({ type }) => type !== "markdown");
  const sections = fields.map(({ id, attributes: { label, render, options } }) => {
    const answer = answers[id];
    const boxes = options?.map((box) => `- [${answer ? "x" : " "}] ${box.label}`).join("\n");
    const text = answer && render ? `\`\`\`${render}\n${answer}\n\`\`\`` : answer;
    return `### ${label}\n\n${boxes ?? text ?? "_No response_"}`;
  });
  return sections.join("\n\n");
}
