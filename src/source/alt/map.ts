import { z } from "zod";
import { decodeText } from "../../model/decode.ts";
import { InputError } from "../../model/errors.ts";
import { distinct, groupBy } from "../../model/group.ts";
import { parseJson } from "../../model/json.ts";
import type { Finding } from "../../model/report.ts";
import { decoded } from "../match/addresses.ts";
import { addressOf } from "./images.ts";

const AltMap = z.record(z.string(), z.string());
export type AltMap = z.infer<typeof AltMap>;

/** An earlier map is added to, so any other file must not be taken for one. */
export function readAltMap(bytes: Uint8Array, name: string): AltMap {
  const text = decodeText(bytes);
  const { data } = AltMap.safeParse(text.trim() === "" ? {} : parseJson(text, name));
  const isMap = data && Object.keys(data).every((key) => /^(\/|https?:)/.test(key));
  if (isMap) return data;
  throw new InputError(`${name} is not a map from image to text. Give --alt-map another name.`);
}

/** The approved texts by image, and a sentence for each that a map cannot hold. */
export function altMapOf(
  texts: Map<Finding, string>,
  earlier: AltMap = {},
): { map: AltMap; notes: string[] } {
  const entries = new Map(Object.entries(earlier));
  const notes: string[] = [];
  for (const [key, group] of groupBy(texts, ([finding]) => keyOf(finding))) {
    const [text = "", another] = distinct(group.map(([, each]) => each));
    const ids = group.map(([{ instanceId }]) => instanceId).join(", ");
    if (!key) notes.push(`Not in the map, for want of an address: ${ids}.`);
    else if (another !== undefined)
      notes.push(`Not in the map, since different texts are approved for it: ${key}.`);
    else entries.set(key, text);
  }
  return { map: Object.fromEntries([...entries].sort(([a], [b]) => (a < b ? -1 : 1))), notes };
}

/** A path for the site's own image, so that the map serves a preview and the real site alike. */
function keyOf(finding: Finding): string {
  const url = URL.parse(addressOf(finding));
  if (!url || !/^https?:$/.test(url.protocol)) return "";
  const isOwn = url.origin === URL.parse(finding.finalUrl ?? finding.url)?.origin;
  return isOwn ? decoded(url.pathname) + url.search : url.href;
}
