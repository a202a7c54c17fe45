import { MAX_DOCUMENTS } from "../model/documents.ts";
import { InputError } from "../model/errors.ts";
import { MAX_PAGES } from "../model/limits.ts";
import {
  CHECK_IDS,
  type CheckId,
  ENGINE_IDS,
  type EngineId,
  LEVELS,
  type Level,
  VIEWPORTS,
  type Viewport,
  WCAG_VERSIONS,
  type WcagVersion,
} from "../model/vocabulary.ts";
import { publicText } from "./credentials.ts";
import { shorten } from "./text.ts";

/** The engines named, with axe, which always runs. */
export function parseEngines(text: string): EngineId[] {
  const ids = text.replace(/(ibm )?equal[ _-]access/gi, "equalaccess").replace(/axe-core/gi, "axe");
  const named = choose("engine", ids, [...ENGINE_IDS, "all"]);
  return ENGINE_IDS.filter((id) => id === "axe" || named.includes(id) || named.includes("all"));
}

export function parseChecks(text: string): CheckId[] {
  const named = choose("check", text, [...CHECK_IDS, "all", "none"]);
  if (named.includes("none") && named.length > 1) {
    throw new InputError('"none" cannot be combined with other checks. Give one or the other.');
  }
  return CHECK_IDS.filter((id) => named.includes(id) || named.includes("all"));
}

export function parseViewports(text: string): Viewport[] {
  const named = choose("viewport", text, [...VIEWPORTS, "both"]);
  return VIEWPORTS.filter((id) => named.includes(id) || named.includes("both"));
}

export function parseLevel(text: string): Level {
  const name = text.trim().replace(/^(WCAG ?(2\.2 )?)?(level )?|\.$/gi, "");
  const level = LEVELS.find((each) => each === name.toUpperCase());
  if (!level) throw unknown("level", text, LEVELS);
  return level;
}

export function parseWcag(text: string): WcagVersion {
  const version = WCAG_VERSIONS.find((each) => each === text.trim());
  if (!version) throw unknown("WCAG version", text, WCAG_VERSIONS);
  return version;
}

export function parsePages(text: string): number {
  const pages = /^(\d+|\d,\d{3})$/.test(text.trim()) ? Number(text.replace(",", "")) : 0;
  if (pages >= 1 && pages <= MAX_PAGES) return pages;
  throw new InputError(`Pages must be a whole number from 1 to ${MAX_PAGES}, not ${quote(text)}.`);
}

export function parseDocuments(text: string): number {
  if (/^\d+$/.test(text.trim()) && Number(text) <= MAX_DOCUMENTS) return Number(text);
  throw new InputError(
    `Documents must be a whole number from 0 to ${MAX_DOCUMENTS}, not ${quote(text)}.`,
  );
}

/** What someone wrote, made fit to repeat in a message. */
export function quote(text: string): string {
  return `"${shorten(publicText(text.trim()), 60)}"`;
}

function choose(what: string, text: string, valid: readonly string[]): string[] {
  const words = publicText(text).split(/[\s,;+&]+/);
  const names = words
    .map((word) => word.replace(/\.$/, ""))
    .filter((word) => word && word.toLowerCase() !== "and");
  const stranger = names.find((name) => !valid.includes(name.toLowerCase()));
  if (stranger || names.length === 0) throw unknown(what, stranger ?? text, valid);
  return names.map((name) => name.toLowerCase());
}

function unknown(what: string, text: string, valid: readonly string[]): InputError {
  return new InputError(`Unknown ${what} ${quote(text)}. Valid values: ${valid.join(", ")}.`);
}
