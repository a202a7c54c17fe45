import { unwrap } from "./unwrap.ts";

const AUTHORITY = /(?:https?:[/\\]*|:\/\/|^\/\/)([^/\\?#]*)/gi;
const WITHOUT_SCHEME = /^(?!mailto:)[^/:@]+:[^/@][^@]*@/i;

/**
 * An address without its user name and password. This goes by the text, since a password that
 * holds `/` or `#` breaks the URL parser, and a broken URL is shown to people too.
 */
export function hideCredentials(address: string): string {
  const at = address.lastIndexOf("@");
  for (const { 0: whole, 1: authority = "", index } of address.matchAll(AUTHORITY)) {
    const start = index + whole.length - authority.length;
    if (holdsCredentials(authority, at > start)) {
      return `${address.slice(0, start)}…${at >= start ? address.slice(at) : ""}`;
    }
  }
  const hasScheme = /https?:/i.test(address.slice(0, at));
  return !hasScheme && WITHOUT_SCHEME.test(address) ? `…${address.slice(at)}` : address;
}

export function holdsSignIn(address: string): boolean {
  return address.includes("@") && hideCredentials(address) !== address;
}

/** Text that is safe to publish, even if a redirect wraps an address in it. */
export function publicText(text: string): string {
  return text.replace(/\S+/g, (word) => {
    const inner = unwrap(word.slice(Math.max(word.search(/https?:/i), 0)));
    return hideCredentials(inner === hideCredentials(inner) || word.endsWith(inner) ? word : inner);
  });
}

function holdsCredentials(authority: string, atFollows: boolean): boolean {
  if (authority.includes("@")) return true;
  const [name = "", port] = authority.split(":");
  if (!port || name.startsWith("[")) return false;
  // What is no port may be the start of a password that a space has cut short.
  if (!/^\d+\W*$/.test(port)) return true;
  return atFollows && !name.includes(".") && name !== "localhost";
}
