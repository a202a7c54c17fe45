import type { Request } from "../model/request.ts";
import { BULLET } from "./labelled-line.ts";

const OPENING = /^(`{3,}|~{3,}) ?journey(?:[ :](.*))?$/i;
const LONGEST_NAME = 60;

type Journeys = NonNullable<Request["journeys"]>;

/** Takes the fenced `journey` blocks out of an issue's lines. One that is not closed runs to the end. */
export function takeJourneyBlocks(lines: string[]): { journeys: Journeys; rest: string[] } {
  const journeys: Journeys = [];
  const rest: string[] = [];
  let open: { fence: string; steps: string[] } | undefined;
  for (const line of lines) {
    const text = line.trim();
    const [, fence, title = ""] = OPENING.exec(text) ?? [];
    if (open && text.startsWith(open.fence)) {
      open = undefined;
    } else if (open) {
      if (text && !text.startsWith("#")) open.steps.push(text.replace(BULLET, ""));
    } else if (fence) {
      open = { fence, steps: [] };
      journeys.push({ name: nameOf(title, journeys.length), steps: open.steps });
    } else {
      rest.push(line);
    }
  }
  return { journeys, rest };
}

/** The name becomes part of an address. */
function nameOf(title: string, earlier: number): string {
  const name = (title.match(/[\w-]+/g) ?? []).join("-").slice(0, LONGEST_NAME);
  return name || (earlier === 0 ? "issue" : `issue-${earlier + 1}`);
}
