import ipaddr from "ipaddr.js";
import { InputError } from "../model/errors.ts";
import { hideCredentials } from "./credentials.ts";
import { quote } from "./options.ts";

const HOST_AND_PORT = /^(\[[\da-f:.]+\]|[\p{L}\p{M}\p{N}_.-]+)(:\d{1,5})?$/iu;

/** An allowed host as HOST or HOST:PORT. A whole URL stands for its host and port, and no more. */
export function parseAllowedHost(text: string): string {
  const entry = text.trim().replace(/\/$/, "");
  if (entry === "" || HOST_AND_PORT.test(entry) || ipaddr.IPv6.isValid(entry)) return entry;
  const isOneUrl = /^https?:\/\/[^\s,]+$/i.test(entry) && URL.canParse(entry);
  const url = isOneUrl ? new URL(entry) : null;
  if (url && HOST_AND_PORT.test(url.host)) {
    return `${url.hostname}:${url.port || (url.protocol === "https:" ? 443 : 80)}`;
  }
  throw new InputError(
    `${quote(hideCredentials(entry))} cannot be an allowed host. Give one host at a time, such as localhost or localhost:3000, with no wildcard or range.`,
  );
}
