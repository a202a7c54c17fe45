import type { Request } from "../model/request.ts";
import { WCAG_VERSIONS } from "../model/vocabulary.ts";
import { parseGlob } from "./globs.ts";

const JOURNEY_BLOCK =
  /^[ \t]*(```|~~~)journey(?: +([\w-]{1,60}))?[ \t]*\n([\s\S]*?)^[ \t]*\1[ \t]*$/gim;
const LINE =
  /^(?:[>*+•-] +){0,3}(?:\*\*)?(profile|journey|only|skip|wcag|open issues)(?:\*\*)? ?:(?:\*\*)? *(.{1,1000})$/i;
const NAME = /^[\w-]{1,60}$/;
const PATHS = /^[/*][^\s,]*([, ]+[/*][^\s,]*)*$/;

/** A line is a setting only if its value has this form. Otherwise it is prose, as it always was. */
const FORMS: Record<string, RegExp> = {
  profile: NAME,
  journey: NAME,
  only: PATHS,
  skip: PATHS,
  wcag: /^2\.[012]$/,
  "open issues": /^\d{1,4}$/,
};

type Reach = Pick<Request, "profile" | "journeys" | "only" | "skip" | "wcag" | "openIssues">;

/** Takes the settings about profiles, journeys and scope out of an issue's body, and gives the rest. */
export function takeReachLines(body: string): { reach: Reach; rest: string } {
  const journeys: NonNullable<Request["journeys"]> = [];
  const withoutBlocks = body.replace(
    JOURNEY_BLOCK,
    (_, _fence, name: string | undefined, text: string) => {
      const steps = text
        .split("\n")
        .map((line) => line.trim())
        .filter((line) => line && !line.startsWith("#"));
      journeys.push({
        name: name ?? (journeys.length === 0 ? "issue" : `issue-${journeys.length + 1}`),
        steps,
      });
      return "";
    },
  );
  const values: Record<string, string[]> = {};
  const rest = withoutBlocks.split("\n").filter((line) => {
    const [, written = "", given = ""] = LINE.exec(line.trim()) ?? [];
    const [name, value] = [
      written.toLowerCase(),
      given.replaceAll("`", "").replaceAll("\\*", "*").trim(),
    ];
    if (!FORMS[name]?.test(value)) return true;
    values[name] = [...(values[name] ?? []), value];
    return false;
  });
  const globs = (lines: string[]): string[] =>
    lines.flatMap((line) => line.split(/[, ]+/).filter(Boolean).map(parseGlob));
  journeys.push(...(values.journey ?? []).map((name) => ({ name })));
  const wcag = WCAG_VERSIONS.find((version) => version === values.wcag?.at(-1));
  const reach: Reach = {
    ...(values.profile && { profile: values.profile.at(-1) }),
    ...(journeys.length > 0 && { journeys }),
    ...(values.only && { only: globs(values.only) }),
    ...(values.skip && { skip: globs(values.skip) }),
    ...(wcag && { wcag }),
    ...(values["open issues"] && { openIssues: Number(values["open issues"].at(-1)) }),
  };
  return { reach, rest: rest.join("\n") };
}
