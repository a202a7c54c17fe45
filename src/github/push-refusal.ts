import { InputError, messageOf } from "../model/errors.ts";
import { distinct } from "../model/group.ts";
import { REPORTS_BRANCH } from "../site/layout.ts";

/** GitHub's own rules refused a push, so trying again cannot help. */
export class PushRefused extends InputError {}

/** The explanation, if git's error holds one of GitHub's codes, such as `GH013`. */
export function pushRefusalOf(error: unknown): PushRefused | undefined {
  const output = messageOf(error);
  const [, code, summary] = /^remote: error: (GH\d{3}): (.*?)\.?\s*$/m.exec(output) ?? [];
  if (!code) return undefined;
  const each = (line: RegExp): string[] =>
    distinct([...output.matchAll(line)].map(([, text = ""]) => text.trim()));
  const refused = `GitHub refused the push to the branch ${REPORTS_BRANCH} (${code}).`;
  if (!/push protection/i.test(output)) {
    const rules = [`${summary}.`, ...each(/^remote: +- (.+)$/gm)].join(" ");
    return new PushRefused(
      `${refused} ${rules} A maintainer must exempt that branch from the rule, under Settings → Rules or Settings → Branches.`,
    );
  }
  const kinds = each(/^remote: +—— (.+?) —/gm).join(", ") || "a secret";
  const places = each(/^remote: +path: (.+)$/gm).join(", ") || "a file";
  return new PushRefused(
    `${refused} Its push protection took text in ${places} for this: ${kinds}. The text comes from a scanned page or from the request. If it is a real secret, remove it there and replace it. If it is not, leave that part of the page out with an Exclude: line, or ask a maintainer to list reports/** under paths-ignore in .github/secret_scanning.yml.`,
  );
}
