import { joined, link, paragraph } from "../../report/markdown/blocks.ts";
import { count } from "../../report/wording.ts";
import { type Kept, MOST_OPEN_ISSUES } from "../causes/keep-issues.ts";
import type { Blocks } from "./fit.ts";

const HEADINGS: Record<Kept["done"][number]["action"], string> = {
  open: "Issues opened",
  reopen: "Reopened",
  update: "Still failing",
  note: "Fixed where rechecked",
  close: "Closed as fixed",
  dismiss: "Closed as false alarms",
};

/** For the result's comment: what became of the issues of causes. */
export function keptIssuesBlocks({ done, putOff }: Kept, asked: number): Blocks {
  const lists = Object.entries(HEADINGS).map(([action, name]) => {
    const links = done
      .filter((each) => each.action === action)
      .map(({ url, number }) => link(url, `issue ${number}`));
    return links.length > 0 && paragraph(`${name}: `, joined(links, ", "), ".");
  });
  return [
    ...lists,
    asked > MOST_OPEN_ISSUES &&
      paragraph(`Issues are opened for the top ${MOST_OPEN_ISSUES} causes at most.`),
    putOff > 0 &&
      paragraph(`To keep within GitHub's limits, ${count(putOff, "other issue")} did not change.`),
  ];
}
