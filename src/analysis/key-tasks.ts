import { unescape as percentDecode } from "node:querystring";
import type { Place } from "../model/scan-result.ts";

/** A part of a path, without its extension, that leaves no doubt what the page is for. */
const SEGMENTS = new Map([
  ["search", /^search$/],
  ["sign-in", /^(sign|log)[-_]?(in|on)$/],
  ["checkout", /^check[-_]?out$/],
]);

/** Tells which entry of the `keyTasks` setting, if any, an element on a page serves. */
export function keyTaskAt(
  keyTasks: string[],
  url: string,
  task: Place["task"],
): string | undefined {
  const address = readable(url);
  const segments = segmentsOf(address);
  return keyTasks.find((entry) => {
    const segment = SEGMENTS.get(entry);
    if (!segment) return address.includes(readable(entry));
    return entry === task || segments.some((each) => segment.test(each));
  });
}

function readable(url: string): string {
  return percentDecode(url).toLowerCase();
}

/** Those of the path, and of a fragment that is a route. */
function segmentsOf(address: string): string[] {
  const withoutQueries = address.split("#").map((part) => part.split("?")[0]);
  const [_scheme, _empty, _host, ...segments] = withoutQueries.join("/").split("/");
  return segments.map((segment) => segment.replace(/\.[a-z]{2,5}$/, ""));
}
