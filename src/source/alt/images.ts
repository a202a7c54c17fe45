import { groupBy } from "../../model/group.ts";
import type { Finding } from "../../model/report.ts";
import { renderedOf } from "../match/rendered.ts";
import { originKey } from "../trace.ts";

/** One image in one setting, on however many pages. One text answers all its findings. */
export interface Image {
  /** Absolute. Empty for an inline `<svg>`, and for an address that the report has cut short. */
  address: string;
  findings: [Finding, ...Finding[]];
}

export function imagesAmong(findings: Finding[]): Image[] {
  const open = findings.filter(({ image, suppressed }) => image && !suppressed);
  const alike = groupBy(open, (each) =>
    [addressOf(each), each.html, each.origin && originKey(each.origin)].join("\n"),
  );
  return [...alike.values()].map((group) => ({ address: addressOf(group[0]), findings: group }));
}

export function addressOf({ html, url, finalUrl }: Finding): string {
  const src = renderedOf(html)?.attributes.get("src")?.trim();
  if (!src || src.endsWith("…") || src.startsWith("data:")) return "";
  return URL.parse(src, finalUrl ?? url)?.href ?? "";
}

/** One line of text, as an attribute holds it. */
export function tidyText(text: string): string {
  return text
    .toWellFormed()
    .replace(/[\s\p{Cc}\p{Noncharacter_Code_Point}]+/gu, " ")
    .trim();
}
