import { stableUrl } from "../browser/dom/tokens.ts";
import { groupBy } from "../model/group.ts";
import type { Finding } from "../model/report.ts";
import { changedParts, type IdChange, isSameIdRenewed, isVariableId } from "./changed-ids.ts";

const ATTRIBUTE = / ([^\s"'<>=]+)="([^"]*)"/g;
const ID_REFERENCE =
  /^(id|for|form|list|headers|popovertarget|aria-(labelledby|describedby|controls|owns|details|errormessage|activedescendant))$/;
/** These may repeat a part of an id, as `data-record="41"` does. */
const FOR_SCRIPTS = /^(on|data-)/;
const QUOTED = /"(?:[^"\\]|\\.)*"/g;
const CUT_TEXT_LENGTH = 48;

/** What a report keeps of an element, with the parts that may follow a changed id set apart. */
export interface Outline {
  /** Its markup and its ancestors' tags, without those parts. The same element has the same key. */
  key: string;
  steps: string[];
  ids: string[];
  scriptValues: string[];
  /** The names, addresses and text in its locator, which may come from its frame or its table row. */
  marks: string;
  isLocatedById: boolean;
}

export function outlineOf({ html, path, locator, url }: Finding): Outline {
  const ids: string[] = [];
  const scriptValues: string[] = [];
  const markup = comparablePart(html).replace(ATTRIBUTE, (whole, name: string, value: string) => {
    if (ID_REFERENCE.test(name) || (name.endsWith("href") && value.startsWith("#")))
      ids.push(value);
    else if (FOR_SCRIPTS.test(name) && !/src|href|url/.test(name)) scriptValues.push(value);
    else if (name !== "src" && name !== "href") return whole;
    else return ` ${name}="${stableUrl(value.replaceAll("&amp;", "&"), new URL(url).origin)}"`;
    return ` ${name}`;
  });
  const steps = path.split(">");
  return {
    key: JSON.stringify([markup, steps.map((step) => step.replace(/[#.].*/s, ""))]),
    steps,
    ids,
    scriptValues,
    marks: locator.match(QUOTED)?.join("") ?? "",
    isLocatedById: idIn(steps.at(-1)) !== undefined,
  };
}

/**
 * The ids that changed, if that is all that tells two outlines with one key apart. An id with four
 * digits or more is left out of paths and locators, so `plot-999` may be there and `plot-1000` not.
 */
export function idChangesBetween(old: Outline, now: Outline): IdChange[] | undefined {
  const marksAgree =
    old.isLocatedById === now.isLocatedById
      ? old.marks === now.marks
      : old.marks.startsWith(now.marks) || now.marks.startsWith(old.marks);
  if (!marksAgree) return undefined;

  const changes = differences(old.ids, now.ids);
  const oneSided: IdChange[] = [];
  for (const [before, after] of differences(old.steps, now.steps)) {
    const [a, b] = [idIn(before), idIn(after)];
    if (a && b) changes.push([a, b]);
    else if (isVariableId(a ?? b ?? "")) oneSided.push([a ?? "", b ?? ""]);
    else return undefined;
  }
  if (changes.length + oneSided.length === 0 || !changes.every(isSameIdRenewed)) return undefined;

  const renewed = new Set(changes.flatMap((change) => changedParts(change) ?? []).map(String));
  const scriptsFollow = differences(old.scriptValues, now.scriptValues).every((values) =>
    changedParts(values)?.every((parts) => renewed.has(String(parts))),
  );
  return scriptsFollow ? [...changes, ...oneSided] : undefined;
}

/** For each page, the ids that its findings show to be on it. */
export function idsByPage(findings: Finding[]): Map<string, Set<string>> {
  const idsOf = ({ path, html }: Finding): string[] => [
    ...path.split(">").flatMap((step) => idIn(step) ?? []),
    ...[...html.matchAll(/ id="([^"]+)"/g)].flatMap(([, id]) => id ?? []),
  ];
  const pages = [...groupBy(findings, ({ url }) => url)];
  return new Map(pages.map(([url, onPage]) => [url, new Set(onPage.flatMap(idsOf))]));
}

/** A longer id moves the place where a long snippet is cut, so only its start can be compared. */
function comparablePart(html: string): string {
  const [, tag, rest = ""] = /^(<(?:[^>"]|"[^"]*")*>)(.*)…$/s.exec(html) ?? [];
  if (!tag) return html;
  const text = rest.replace(/<[^>]*(>|$)/g, "").replace(/\s+/g, " ");
  return tag + text.slice(0, CUT_TEXT_LENGTH);
}

function differences(old: string[], now: string[]): IdChange[] {
  return old.map((each, index): IdChange => [each, now[index] ?? ""]).filter(([a, b]) => a !== b);
}

function idIn(step = ""): string | undefined {
  return /^[^#.]*#(.+)/s.exec(step)?.[1];
}
