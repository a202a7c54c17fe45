import type { IncomingMessage } from "node:http";
import { GUARD_HEADER } from "./failure.ts";

const NOT_PASSED_ON = new Set([
  "connection",
  "content-length",
  "keep-alive",
  "proxy-authenticate",
  "proxy-authorization",
  "proxy-connection",
  "te",
  "trailer",
  "transfer-encoding",
  "upgrade",
  GUARD_HEADER,
]);

const NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const UNSENDABLE = /[^\t\x20-\x7e\x80-\xff]/g;

/** A message's headers for the next hop, as a flat list of names and values. */
export function headersToPassOn({ rawHeaders, headers }: IncomingMessage): string[] {
  const passed = endToEndHeaders(rawHeaders).flat();
  // The length goes last: Node garbles a non-ASCII Content-Disposition that follows it.
  const length = headers["transfer-encoding"] ? undefined : headers["content-length"];
  return length ? [...passed, "Content-Length", length] : passed;
}

/** In their own order and spelling. What Node would throw on is mended or left out. */
export function endToEndHeaders(namesAndValues: string[]): [string, string][] {
  const pairs: [string, string][] = [];
  for (let index = 0; index < namesAndValues.length; index += 2) {
    const name = namesAndValues[index]?.trim() ?? "";
    if (!NAME.test(name) || NOT_PASSED_ON.has(name.toLowerCase())) continue;
    pairs.push([name, namesAndValues[index + 1]?.replace(UNSENDABLE, " ") ?? ""]);
  }
  return pairs;
}
