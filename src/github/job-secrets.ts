import { InputError } from "../model/errors.ts";
import type { Environment } from "./job.ts";

const ASSIGNMENT = /^(?:export +)?([A-Za-z_]\w*) *= *(.*)$/;
const QUOTED = /^(["'])(.*?)\1(?: +#.*)?$/;

/**
 * The `NAME=value` lines of `A11Y_QUORUM_SECRETS`. Node's own parser would cut a password at its
 * first `#`, and pass over a line that it cannot read.
 */
export function secretsOf({ A11Y_QUORUM_SECRETS: text = "" }: Environment): Record<string, string> {
  const entries = text.split(/\r\n?|\n/).flatMap((written, index): [string, string][] => {
    const line = written.trim();
    if (!line || line.startsWith("#")) return [];
    const [, name, value = ""] = ASSIGNMENT.exec(line) ?? [];
    if (name) return [[name, QUOTED.exec(value)?.[2] ?? value.replace(/ +#.*/, "")]];
    // The line itself may be a secret.
    throw new InputError(
      `Line ${index + 1} of A11Y_QUORUM_SECRETS cannot be read. Write NAME=value, with each value on one line.`,
    );
  });
  return Object.fromEntries(entries);
}
