import { firstIssue } from "../../analysis/read-report.ts";
import { AltApprovals } from "../../model/alt-approvals.ts";
import { decodeText } from "../../model/decode.ts";
import { InputError } from "../../model/errors.ts";
import { groupBy } from "../../model/group.ts";
import { parseJson } from "../../model/json.ts";
import type { Finding } from "../../model/report.ts";
import { tidyText } from "./images.ts";

const LONGEST_TEXT = 1000;

export function readApprovals(bytes: Uint8Array, name: string): AltApprovals {
  const { data, error } = AltApprovals.safeParse(parseJson(decodeText(bytes), name));
  if (error) {
    throw new InputError(
      `${name} is not a file of approved texts (${firstIssue(error)}). Use the one that the report's review table saves.`,
    );
  }
  for (const [index, { text }] of data.texts.entries()) {
    if (text.length > LONGEST_TEXT)
      throw new InputError(
        `${name}: text ${index + 1} has more than ${LONGEST_TEXT} characters. Shorten it.`,
      );
    if (text !== "" && tidyText(text) === "")
      throw new InputError(
        `${name}: text ${index + 1} has only spaces. Write a text, or "" for decoration.`,
      );
  }
  return data;
}

/** Each approved text by finding, and the approvals that answer no image of this report. */
export function approvedTexts(
  { texts: approvals }: AltApprovals,
  findings: Finding[],
): { texts: Map<Finding, string>; unused: AltApprovals["texts"] } {
  const images = findings.filter(({ image }) => image);
  const byId = groupBy(images, ({ instanceId }) => instanceId);
  const byFormerId = groupBy(images, ({ previousInstanceId }) => previousInstanceId);
  const texts = new Map<Finding, string>();
  const unused = approvals.filter(({ ids, text }) => {
    const answered = ids.flatMap((id) => byId.get(id) ?? byFormerId.get(id) ?? []);
    for (const finding of answered) {
      if ((texts.get(finding) ?? tidyText(text)) !== tidyText(text))
        throw new InputError(
          `Two different texts are approved for ${finding.instanceId}. Remove one.`,
        );
      texts.set(finding, tidyText(text));
    }
    return answered.length === 0;
  });
  return { texts, unused };
}
