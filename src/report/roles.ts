import { isDocumentRule } from "../model/documents.ts";
import type { RuleInfo } from "../model/rule.ts";

/** Who can fix a finding: an editor, a designer or a developer. */
export const ROLES = ["content", "design", "code"] as const;
export type Role = (typeof ROLES)[number];

/** By a rule's main criterion. Any other takes a change of code. */
const CRITERIA: Partial<Record<Role, RegExp>> = {
  content: /^(1\.1\.1|1\.2\.\d|1\.3\.3|1\.4\.[59]|2\.4\.([2469]|10)|3\.1\.[2-6]|3\.2\.4|3\.3\.3)$/,
  design: /^(1\.4\.([13468]|1[012])|2\.3\.\d|2\.4\.(7|1[123])|2\.5\.[58])$/,
};

/** Rules that have no criterion, or whose criterion misleads. */
export const EXCEPTIONS: Record<Role, string[]> = {
  content: [
    "colour-instruction",
    "empty-heading",
    "empty-table-header",
    "figure-name",
    "heading-misuse",
    "heading-order",
    "heading-without-content",
    "image-alt-long",
    "image-alt-words",
    "image-redundant-alt",
    "link-new-window",
    "link-to-document",
    "list-markup",
    "p-as-heading",
    "page-has-heading-one",
    "spaced-letters",
    "table-duplicate-name",
    "table-fake-caption",
    "td-has-header",
  ],
  design: ["label-position", "label-visible", "text-italic", "text-tiny", "text-uppercase"],
  code: [
    "aria-meter-name",
    "aria-progressbar-name",
    "avoid-inline-spacing",
    "canvas-alt",
    "input-image-alt",
    "link-name",
    "meta-viewport",
    "svg-img-alt",
    "valid-lang",
  ],
};

export function roleOf(id: string, { wcag }: Pick<RuleInfo, "wcag">): Role {
  return (
    ROLES.find((role) => EXCEPTIONS[role].includes(id)) ??
    // Whoever wrote a document can mend it.
    (isDocumentRule(id) && !id.includes("contrast") ? "content" : undefined) ??
    ROLES.find((role) => CRITERIA[role]?.test(wcag[0]?.sc ?? "")) ??
    "code"
  );
}
