/** The issue form's labels, by field id. Open issues store them, so they never change. */
export const FORM_LABELS = {
  urls: "URLs",
  engines: "Accessibility engines",
  pages: "Pages",
  viewport: "Viewport",
  level: "Level",
  exclude: "Exclude",
  wait_for: "Wait for",
  options: "Options",
} as const;
export type Field = keyof typeof FORM_LABELS;

export interface Line {
  text: string;
  /** The form field whose heading the line is under. */
  field: Field | null;
}

interface Heading {
  /** 1 to 6 for `#` marks, and 7 for a line in bold or `URLs:`. */
  depth: number;
  field: Field | null;
}

const FIELDS = Object.keys(FORM_LABELS) as Field[];
const FENCE = /^\s*(```|~~~)[`~]*[\w -]{0,30}$/;

/** The lines of a body, each with its field. A field's heading counts as an empty line of it. */
export function linesOf(body: string): Line[] {
  const texts = body.split("\n").map((text) => text.trim());
  // In a form's answers, any other heading is part of a value.
  const isForm = FIELDS.every((field) => texts.includes(`### ${FORM_LABELS[field]}`));
  const lines: Line[] = [];
  let open: Heading | null = null;
  let isFenced = false;
  for (const text of texts) {
    if (FENCE.test(text)) {
      isFenced = !isFenced;
      continue;
    }
    const heading: Heading | null = isFenced ? null : headingOf(text);
    const isInner: boolean = open !== null && heading !== null && heading.depth > open.depth;
    const startsField: boolean = Boolean(heading?.field) && !(isInner && open?.field === "urls");
    if (startsField) open = heading;
    else if (heading && !isForm && !isInner) open = null;
    const isEmpty = startsField || text === "_No response_" || (open !== null && text === "None");
    lines.push({ text: isEmpty ? "" : text, field: open?.field ?? null });
  }
  return lines;
}

function headingOf(text: string): Heading | null {
  const depth = /^#{1,6}(?= )/.exec(text)?.[0].length;
  const name = text
    .replace(/[#*_:]/g, "")
    .trim()
    .toLowerCase();
  if (/^urls?( to scan)?$/.test(name) && (depth || /[*:]$/.test(text))) {
    return { depth: depth ?? 7, field: "urls" };
  }
  if (!depth)
    return /^\*\*[^*]+\*\*:?$/.test(text) && !/[./]/.test(text) ? { depth: 7, field: null } : null;
  return { depth, field: FIELDS.find((id) => FORM_LABELS[id].toLowerCase() === name) ?? null };
}
