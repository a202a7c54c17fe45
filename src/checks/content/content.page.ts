import type { RawResult } from "../../engines/output.ts";
import { judgeHeadings, judgeLabels, judgeShownErrors } from "./page/labels.ts";
import { judgeLinks } from "./page/links.ts";
import { judgeGeneratedText, judgeProse } from "./page/prose.ts";
import { judgeBraille, judgeTables } from "./page/structure.ts";

export { readOutline } from "./page/outline.ts";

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
