import { COMPUTED, isComputed } from "../markup/element.ts";
import { EVIDENCE } from "./evidence.ts";

/** Eight characters of base 64 that are no word, as Vite and Astro add; or hexadecimal, as others do. */
const HASH =
  /^[-._](?:(?![a-z_-]{8}|[A-Z][a-z]{7})[\w-]{8}|(?=[a-f]*\d)[\da-f]{8,})(?:[-._][\w-]+)*$/;

/** Builds put a prefix before a link, and turn `about.md` into `/about/`. */
export function linkEvidence(written: string, rendered: string): number {
  if (written === rendered) return written.length > 1 ? EVIDENCE.strong : EVIDENCE.weak;
  const [[from, fromRest], [to, toRest]] = [pageOf(written), pageOf(rendered)];
  if (fromRest !== toRest) return EVIDENCE.against;
  if (from === "") return EVIDENCE.none;
  return `/${to}`.endsWith(`/${from}`) ? EVIDENCE.weak : EVIDENCE.against;
}

/** Builds move an image, and add a hash to its name. */
export function fileEvidence(written: string, rendered: string): number {
  if (written === rendered) return EVIDENCE.strong;
  // An image service, such as that of Next.js, is given the file as a parameter.
  const [from, to] = [
    pathOf(written),
    pathOf(/[?&](?:url|href)=([^&]+)/.exec(rendered)?.[1] ?? rendered),
  ];
  const [name, built] = [lastPartOf(from), lastPartOf(to)];
  if (isComputed(name)) return EVIDENCE.none;
  // Most comparisons end here.
  if (!built.startsWith(name.slice(0, Math.max(0, name.lastIndexOf("."))))) return EVIDENCE.against;
  if (name === built) {
    const end = from.slice(from.lastIndexOf(COMPUTED) + 1).replace(/^[./~@]+/, "");
    if (`/${to}`.endsWith(`/${end}`)) return EVIDENCE.strong;
    // A build moves a file that is named relative to its source, but not one with a full path.
    return /^(\/|https?:)/.test(from) ? EVIDENCE.against : EVIDENCE.weak;
  }
  const [stem, builtStem] = [withoutExtension(name), withoutExtension(built)];
  if (stem === builtStem) return EVIDENCE.weak;
  const isHashed = builtStem.startsWith(stem) && HASH.test(builtStem.slice(stem.length));
  return isHashed ? EVIDENCE.strong : EVIDENCE.against;
}

/** Whether a `data:` address, which may be cut short, holds this file. */
export function isInlined(bytes: Buffer, address: string): boolean {
  const [, header = "", data = ""] = /^([^,]*),(.*?)…?$/s.exec(address) ?? [];
  if (header.endsWith(";base64")) return bytes.toString("base64").startsWith(data);
  // An SVG file is inlined as text, with other quotes and spaces.
  const letters = (text: string): string => text.replace(/%[\da-f]{0,2}|[^a-z\d]/gi, "");
  return letters(bytes.toString().replaceAll("%", "")).startsWith(letters(data));
}

export function decoded(address: string): string {
  if (!address.includes("%")) return address;
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}

function pageOf(address: string): [path: string, rest: string] {
  const [, path = "", rest = ""] = /^([^?#]*)(.*)$/s.exec(decoded(address.trim())) ?? [];
  return [path.replace(/^[./~]+/, "").replace(/((^|\/)index)?\.(mdx?|html?)$|\/$/, ""), rest];
}

function pathOf(address: string): string {
  return decoded(address.trim().replace(/[?#].*/s, ""));
}

function lastPartOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

function withoutExtension(name: string): string {
  return name.replace(/\.\w+$/, "");
}
