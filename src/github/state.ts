// What has happened to a request is kept in the first line of our own comments on its issue.

import { z } from "zod";
import { debugError } from "../model/debug-log.ts";

const MARKER = /^<!-- a11y-quorum (\{[^\n]*\}) -->/;

/** No person can have this name: brackets are not allowed in one. */
export const SCANNER = "github-actions[bot]";

const Hash = z.string().regex(/^[0-9a-f]{64}$/);

/** One try at scanning a request. */
export const Attempt = z.object({
  /** The scan's id: its run's id, and a suffix if the run has had another scan. */
  scan: z.string().regex(/^\d+(-\d+)?$/),
  request: Hash,
  attempt: z.int().min(1),
  /** It counts towards the daily cap. */
  capped: z.boolean(),
});
export type Attempt = z.infer<typeof Attempt>;

const State = z.union([
  Attempt.extend({ status: z.enum(["scanning", "done", "failed"]) }),
  z.object({ status: z.enum(["refused", "unapproved", "deferred"]), request: Hash }),
]);
export type State = z.infer<typeof State>;

/** One of our comments. */
export type Note = State & { id: number; createdAt: Date };
export type ScanNote = Extract<Note, Attempt>;

export interface Comment {
  id: number;
  body?: string;
  created_at: string;
  user: { login: string } | null;
}

export function markerOf(state: State): string {
  return `<!-- a11y-quorum ${JSON.stringify(State.parse(state))} -->`;
}

export function isScanner(user: { login: string } | null | undefined): boolean {
  return user?.login === SCANNER;
}

/** A marker counts only at the very start of our own comment, where no one else's text can be. */
export function notesIn(comments: Comment[]): Note[] {
  return comments.flatMap(({ id, body = "", created_at, user }) => {
    const state = isScanner(user) ? stateIn(body) : undefined;
    return state ? { ...state, id, createdAt: new Date(created_at) } : [];
  });
}

export function isScanNote(note: Note): note is ScanNote {
  return "scan" in note;
}

export function runOf({ scan }: Attempt): string {
  return scan.replace(/-\d+$/, "");
}

function stateIn(body: string): State | undefined {
  try {
    return State.parse(JSON.parse(MARKER.exec(body)?.[1] ?? ""));
  } catch (error) {
    debugError("the state in a comment could not be read", error);
    return undefined;
  }
}
