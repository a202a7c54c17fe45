// Free of zod and Node, so that the request form can import it.
import { InputError } from "./errors.ts";

const MAX_STEPS = 100;
const LONGEST_STEP = 2000;
const QUOTED = `(?:"((?:[^"\\\\]|\\\\.)*)"|“([^”]*)”|(css=\\S.*?))`;

const FORMS = {
  "go to": "(https?://\\S+|\\$\\{\\S+)",
  click: QUOTED,
  fill: `${QUOTED} with ${QUOTED}`,
  select: `${QUOTED} in ${QUOTED}`,
  check: QUOTED,
  hover: QUOTED,
  press: '"?([^\\s"]+)"?',
  "wait for": QUOTED,
  audit: QUOTED,
};

const USAGE =
  'go to URL, click "…", fill "…" with "…", select "…" in "…", check "…", hover "…", press KEY, wait for "…" or audit "…"';

export interface Step {
  verb: keyof typeof FORMS;
  /** In the order in which they are written. */
  values: string[];
  /** As written, with its verb in lower case. A secret in it is still `${NAME}`. */
  text: string;
}

/** `owner` names the list in an error, as in `The journey "apply"`. */
export function parseSteps(lines: string[], owner: string): Step[] {
  if (lines.length > MAX_STEPS)
    throw new InputError(`${owner} has over ${MAX_STEPS} steps. Divide it.`);
  const steps = lines.map((line, index) => {
    const step = line.length <= LONGEST_STEP && parseStep(line.trim());
    // Only its first word is repeated, since the rest may be a password.
    const start = line.trim().split(/\s/)[0]?.slice(0, 20);
    if (!step)
      throw new InputError(
        `${owner} has a step that cannot be read: step ${index + 1}, which starts with "${start}". Write ${USAGE}.`,
      );
    return step;
  });
  if (steps[0]?.verb !== "go to")
    throw new InputError(`${owner} must start with "go to" and an address.`);
  return steps;
}

function parseStep(line: string): Step | undefined {
  for (const [verb, form] of Object.entries(FORMS)) {
    const match = new RegExp(`^${verb}\\s+${form}$`, "i").exec(line);
    if (!match) continue;
    const values = match
      .slice(1)
      .filter((value) => value !== undefined)
      .map((value) => value.replaceAll('\\"', '"'));
    return { verb: verb as Step["verb"], values, text: verb + line.slice(verb.length) };
  }
  return undefined;
}
