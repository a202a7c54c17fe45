// What is known about a cause is kept in the first line of its issue.

import { z } from "zod";
import { debugError } from "../../model/debug-log.ts";
import { isScanner } from "../state.ts";

const MARKER = /^<!-- a11y-quorum-cause (\{[^\n]*\}) -->/;

const Hashes = z.array(z.string().regex(/^[0-9a-f]+$/));

const CauseState = z.object({
  cause: z.string().regex(/^A11Y-[0-9a-f]{8}$/),
  /** Unrelated sites can share a cause's ID. */
  hosts: Hashes,
  /** Those that had it, and have not been seen without it. */
  pages: Hashes,
  /** When the latest scan that told of it started. */
  scannedAt: z.iso.datetime(),
  /** We closed it because of a person's answer, which can lapse. */
  dismissed: z.boolean().optional(),
});
export type CauseState = z.infer<typeof CauseState>;

export function withMarker(state: CauseState, body: string): string {
  const text = body.replace(MARKER, "").trimStart();
  return `<!-- a11y-quorum-cause ${JSON.stringify(CauseState.parse(state))} -->\n${text}`;
}

/** Nothing, unless the scanner opened this issue for a cause. */
export function causeStateOf(issue: {
  body?: string | null;
  user: { login: string } | null;
}): CauseState | undefined {
  const json = isScanner(issue.user) ? MARKER.exec(issue.body ?? "")?.[1] : undefined;
  try {
    return json === undefined ? undefined : CauseState.parse(JSON.parse(json));
  } catch (error) {
    debugError("the state in an issue could not be read", error);
    return undefined;
  }
}
