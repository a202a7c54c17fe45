import { groupBy } from "../../model/group.ts";
import { defineRule } from "../../rules/define-rule.ts";
import { spotOfTag } from "../spot.ts";
import type { PdfRule } from "./pdf-rule.ts";

export const unknownTag: PdfRule = defineRule("pdf", "pdf-tag-unknown", ({ nodes }, { fail }) => {
  const unknown = nodes.filter(({ role }) => !role);
  return [...groupBy(unknown, ({ tag }) => tag.type)].map(([type, [first]]) =>
    fail({ ...spotOfTag("Tag", first), name: type }, "unmapped", { type }),
  );
});
