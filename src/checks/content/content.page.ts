import type { RawResult } from "../../engines/output.page.ts";
import { judgeHeadings, judgeLabels, judgeShownErrors } from "./labels.page.ts";
import { judgeLinks } from "./link-texts.page.ts";
import { judgeGeneratedText, judgeProse } from "./prose.page.ts";
import { judgeBraille, judgeTables } from "./structure.page.ts";

export { readOutline } from "./outline.page.ts";

const JUDGES = [
  judgeLinks,
  judgeHeadings,
  judgeLabels,
  judgeShownErrors,
  judgeProse,
  judgeGeneratedText,
  judgeTables,
  judgeBraille,
];

export function judge(): RawResult[] {
  return JUDGES.flatMap((each) => each());
}
