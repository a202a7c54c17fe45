import type { Request } from "../model/request.ts";
import { WCAG_VERSIONS } from "../model/vocabulary.ts";
import { findUrls } from "./find-urls.ts";
import { parseGlob } from "./globs.ts";
import { takeJourneyBlocks } from "./journey-blocks.ts";
import { BULLET, labelledLine } from "./labelled-line.ts";
import { parseDocuments } from "./options.ts";

const isName = (value: string): boolean => /^[\w-]{1,60}$/.test(value);

/** A line is a setting only if its value has this form. Otherwise it is prose, as it always was. */
const FORMS = new Map<string, (value: string) => boolean>([
  ["profile", isName],
  ["journey", isName],
  ["only", arePaths],
  ["skip", arePaths],
  ["wcag", (value) => WCAG_VERSIONS.some((version) => version === value)],
  ["documents", (value) => /^\d+$/.test(value)],
  ["open issues", (value) => /^\d{1,4}$/.test(value)],
]);

type Reach = Pick<
  Request,
  "profile" | "journeys" | "only" | "skip" | "wcag" | "documents" | "openIssues"
>;

/** Takes the settings about profiles, journeys and scope out of an issue's body, and gives the rest. */
export function takeReachLines(body: string): { reach: Reach; skipped: string[]; rest: string } {
  const { journeys, rest: lines } = takeJourneyBlocks(body.split("\n"));
  const values: Record<string, string[]> = {};
  const skipped: string[] = [];
  const add = (name: string, value: string): void => {
    values[name] ??= [];
    values[name].push(value);
  };
  const rest = withSkipListsLabelled(lines).filter((line) => {
    const { name = "", value: written = "" } = labelledLine(line.trim()) ?? {};
    const value = written
      .replaceAll("`", "")
      .replace(/\\([*_])/g, "$1")
      .trim();
    if (FORMS.get(name)?.(value)) {
      add(name, value);
      return false;
    }
    const addresses = name === "skip" ? findUrls(value) : [];
    if (addresses.length === 0) return true;
    skipped.push(...addresses);
    for (const path of pathsIn(value).filter(arePaths)) add(name, path);
    return false;
  });
  const globs = (given: string[]): string[] => given.flatMap(pathsIn).map(parseGlob);
  journeys.push(...(values.journey ?? []).map((name) => ({ name })));
  const wcag = WCAG_VERSIONS.find((version) => version === values.wcag?.at(-1));
  const reach: Reach = {
    ...(values.profile && { profile: values.profile.at(-1) }),
    ...(journeys.length > 0 && { journeys }),
    ...(values.only && { only: globs(values.only) }),
    ...(values.skip && { skip: globs(values.skip) }),
    ...(wcag && { wcag }),
    ...(values.documents && { documents: parseDocuments(values.documents.at(-1) ?? "") }),
    ...(values["open issues"] && { openIssues: Number(values["open issues"].at(-1)) }),
  };
  return { reach, skipped, rest: rest.join("\n") };
}

/** The bullets right under an empty `Skip:` are its values. */
function withSkipListsLabelled(lines: string[]): string[] {
  let isUnderSkip = false;
  return lines.map((line) => {
    const text = line.trim();
    const item = text.replace(BULLET, "");
    const label = labelledLine(text);
    const isValue = isUnderSkip && item !== text && !label?.value.startsWith(" ");
    if (isValue) return `Skip: ${item}`;
    // Under a `Skip:` that is a bullet itself, the next bullets may be its equals.
    isUnderSkip = item === text && label?.name === "skip" && label.value.trim() === "";
    return line;
  });
}

/** `/news`, `*.php` and a `**` before a slash are paths. `**urgent**` and `//host/page` are not. */
function arePaths(value: string): boolean {
  const paths = pathsIn(value);
  return paths.length > 0 && paths.every((path) => /^(\/(?!\/)|\*+\/|\*[^*]*\.\w+$)/.test(path));
}

function pathsIn(value: string): string[] {
  return value.split(/[\s,]+/).filter(Boolean);
}
