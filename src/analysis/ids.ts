import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import type { ColourMode } from "../model/vocabulary.ts";

/** Several times as fast. The report's script gives IDs too, and has to do without it. */
const nodeCrypto = globalThis.process?.getBuiltinModule("node:crypto");

// Users keep these IDs in bug trackers and settings. Any change here needs a new ID_VERSION.

export function instanceFingerprint(url: string, locator: string, rule: string): string {
  return hash([url, locator, rule]);
}

export function patternFingerprint(
  patternLocator: string,
  rule: string,
  colourModes: readonly ColourMode[],
): string {
  return hash([patternLocator, rule, colourModes.includes("light") ? "light" : "dark"]);
}

export function causeId(parts: string[]): string {
  return shortId(hash(["cause", ...parts]));
}

/** For people. Eight digits collide in a large scan, so code compares whole fingerprints. */
export function shortId(fingerprint: string): string {
  return `A11Y-${fingerprint.slice(0, 8)}`;
}

/** As JSON, so that no two lists give the same text. */
function hash(parts: string[]): string {
  const text = JSON.stringify(parts);
  return nodeCrypto?.hash("sha256", text) ?? bytesToHex(sha256(utf8ToBytes(text)));
}
