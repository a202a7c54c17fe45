import { type Found, findAddresses, findUrls, unread } from "./find-urls.ts";
import { BULLET, labelledLine } from "./labelled-line.ts";
import { withoutComments } from "./markup.ts";
import { takeReachLines } from "./reach-lines.ts";
import { type Field, type Line, linesOf } from "./sections.ts";
import { cleanText } from "./text.ts";

export interface Body extends Found {
  /** The values given for each setting, in order, by body lines and form fields alike. */
  settings: Partial<Record<Field, string[]>>;
  reach: ReturnType<typeof takeReachLines>["reach"];
  /** The addresses on `Skip:` lines. */
  skipped: string[];
}

type Setting = { field: Field; value: string };

const SETTING = /^(engines?|accessibility engines|pages?|viewports?|level|exclude|wait[ -]?for)$/;
const FIELDS_BY_NAME: Record<string, Field> = {
  engine: "engines",
  accessibilityengine: "engines",
  page: "pages",
  viewport: "viewport",
  level: "level",
  exclude: "exclude",
  waitfor: "wait_for",
};

const OUTSIDE_SECTION = "It is outside the section headed URLs. To scan it, move it there.";

export function parseBody(body: string): Body {
  const { reach, skipped, rest } = takeReachLines(withoutComments(cleanText(body)));
  const lines = linesOf(rest);
  const hasUrlSection = lines.some(({ field }) => field === "urls");
  const settings: Body["settings"] = {};
  const prose: string[] = [];
  const elsewhere: string[] = [];
  for (const line of lines) {
    const setting = settingLine(line.text) ?? answer(line, hasUrlSection);
    if (setting?.value) {
      const values = settings[setting.field] ?? [];
      values.push(setting.value);
      settings[setting.field] = values;
    } else if (line.field === "urls" || !hasUrlSection) prose.push(line.text);
    else elsewhere.push(line.text);
  }
  const found = findAddresses(prose.join("\n"));
  const outside = findUrls(elsewhere.join("\n")).map((url) => unread(url, OUTSIDE_SECTION));
  return { urls: found.urls, unread: [...found.unread, ...outside], settings, reach, skipped };
}

function settingLine(text: string): Setting | null {
  const line = labelledLine(text);
  if (!line || !SETTING.test(line.name)) return null;
  const field = FIELDS_BY_NAME[line.name.replace(/[ -]|s$/g, "")];
  if (!field) return null;
  const value = plainValue(field, line.value);
  if (field !== "pages") return { field, value };
  // "Page: the contact page" is prose.
  return isNumeric(value) ? { field, value: value.replace(/( pages?)?\.?$/i, "") } : null;
}

/** A line under a form field's heading. */
function answer({ text, field }: Line, hasUrlSection: boolean): Setting | null {
  if (!field || field === "urls") return null;
  if (/^[*+-] \[ \]/.test(text)) return null;
  if (field === "options" && !/^[*+-] \[x\]/i.test(text)) return null;
  // A `*` before a space is a selector as well as a bullet.
  const value = plainValue(
    field,
    isSelector(field) ? text.replace(/^- /, "") : text.replace(BULLET, ""),
  );
  // Someone's own "Pages" heading, over a list of them.
  if (field === "pages" && !hasUrlSection && !isNumeric(value)) return null;
  return { field, value };
}

function plainValue(field: Field, text: string): string {
  if (!isSelector(field)) return text.replace(/[*_`]/g, "").trim();
  const spans = text.trim().startsWith("`") ? text.match(/`[^`]+`/g) : null;
  if (spans) return spans.map((span) => span.slice(1, -1).trim()).join(", ");
  // Outside code, people escape what Markdown would take for emphasis or a heading.
  return text.trim().replace(/\\([_*])|(?<!\S)\\(#)/g, "$1$2");
}

function isSelector(field: Field): boolean {
  return field === "exclude" || field === "wait_for";
}

function isNumeric(value: string): boolean {
  return /^-?\d[\d,.]*( pages?\.?)?$/i.test(value);
}
