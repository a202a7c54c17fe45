import ipaddr from "ipaddr.js";

const GLOBAL_UNICAST = ipaddr.parseCIDR("2000::/3");
const LOCAL_NAME = /(^|\.)(localhost|localdomain|local|internal|lan|home\.arpa)$/;

export function isPublicAddress(ip: string): boolean {
  if (!ipaddr.isValid(ip)) return false;
  const address = ipaddr.parse(ip);
  if (address.kind() === "ipv6" && !address.match(GLOBAL_UNICAST)) return false;
  return address.range() === "unicast";
}

/** Why a host may not be scanned, by its text alone; null if it may. */
export function hostRefusal(hostname: string): string | null {
  const host = canonicalHost(hostname);
  if (host === null) return "It is not a valid host name.";
  const ip = host.replace(/^\[|\]$/g, "");
  if (ipaddr.isValid(ip)) return isPublicAddress(ip) ? null : "It is not a public address.";
  if (LOCAL_NAME.test(host) || !host.includes(".")) return "It is a local name, not a public one.";
  return null;
}

/** Entries are HOST or HOST:PORT, in any spelling. */
export function isAllowedHost(url: URL, allowHosts: readonly string[]): boolean {
  const port = url.port || (/^(https|wss):$/.test(url.protocol) ? "443" : "80");
  return allowHosts.some((entry) => {
    const [, host = entry, only = port] = /^(\[.*\]|[^:]*):(\d+)$/.exec(entry) ?? [];
    return only === port && canonicalHost(host) === canonicalHost(url.hostname);
  });
}

/** The URL parser turns every spelling of an address into one. */
function canonicalHost(host: string): string | null {
  const url = `http://${ipaddr.IPv6.isValid(host) ? `[${host}]` : host}/`;
  return URL.canParse(url) ? new URL(url).hostname.replace(/\.+$/, "") : null;
}
