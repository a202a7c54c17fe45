import { createHash } from "node:crypto";
import type { Fix } from "../../model/evidence.ts";

const ID_REFERENCE =
  / (aria-(?:labelledby|describedby|controls|owns|details|errormessage|activedescendant|flowto))="([^"]+)"/g;

/**
 * Whether a fix can harm a page that does not have its finding. A style may suit that page, and an id may
 * exist there. Any other fault that we fix lies in the markup itself, and so shows wherever that is used.
 */
export function mayHarmOtherPages(fix: Fix): boolean {
  // An underline takes nothing away.
  if (fix.effect) return !/\{ text-decoration: underline( !important)?; \}/.test(fix.effect);
  return fix.language === "css" || changedReferences(fix).length > 0;
}

export function sharedFixId({ before, after, effect }: Fix): string {
  return createHash("sha256")
    .update(effect ?? JSON.stringify([before, after]))
    .digest("hex")
    .slice(0, 12);
}

/** The attributes that name other elements, and that the fix changes or removes. */
export function changedReferences({ before, after }: Fix): [name: string, value: string][] {
  return [...before.matchAll(ID_REFERENCE)]
    .filter(([whole]) => !after.includes(whole))
    .map(([, name = "", value = ""]) => [name, value]);
}
