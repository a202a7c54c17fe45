import ipaddr from "ipaddr.js";

/** All of IPv6 outside this block is special or unassigned, whatever IPv4 address it embeds. */
const GLOBAL_UNICAST = ipaddr.parseCIDR("2000::/3");

/** Azure's host agent, which GitHub's runners can reach, has an address from a public block. */
const CLOUD_HOST_AGENT = "168.63.129.16";

const LOCAL_ENDINGS = [
  "localhost",
  "localdomain",
  "local",
  "internal",
  "intranet",
  "lan",
  "corp",
  "home",
  "arpa",
];

export function isPublicAddress(ip: string): boolean {
  if (!ipaddr.isValid(ip)) return false;
  const address = ipaddr.parse(ip);
  if (address.kind() === "ipv6" && !address.match(GLOBAL_UNICAST)) return false;
  return address.range() === "unicast" && address.toString() !== CLOUD_HOST_AGENT;
}

/** Why a host may not be scanned, by its text alone; null if it may. */
export function hostRefusal(hostname: string): string | null {
  const host = canonicalHost(hostname);
  if (host === null) return "The host name is not valid.";
  const ip = host.replace(/^\[|\]$/g, "");
  if (ipaddr.isValid(ip)) {
    return isPublicAddress(ip) ? null : `${ip} is a private or reserved address, not a public one.`;
  }
  const labels = host.split(".");
  if (labels.length === 1 || LOCAL_ENDINGS.includes(labels.at(-1) ?? "")) {
    return `${host} is a local name, not a public one.`;
  }
  return labels.every((label) => /^[\w-]{1,63}$/.test(label))
    ? null
    : "The host name is not valid.";
}

/** Entries are HOST or HOST:PORT, in any spelling. */
export function isAllowedHost(url: URL, allowHosts: readonly string[]): boolean {
  const host = canonicalHost(url.hostname);
  const port = url.port || (/^(https|wss):$/.test(url.protocol) ? 443 : 80);
  return allowHosts.some((entry) => {
    const [, name = entry, only = port] = /^(\[.*\]|[^:]*):(\d+)$/.exec(entry) ?? [];
    return host !== null && canonicalHost(name) === host && Number(only) === Number(port);
  });
}

/** Whether the host is the domain or lies under it. */
export function isWithinDomain(hostname: string, domain: string): boolean {
  const parent = canonicalHost(domain.trim().replace(/^https?:\/\/|^\*?\.|\/$/gi, ""));
  return parent !== null && `.${canonicalHost(hostname)}`.endsWith(`.${parent}`);
}

/** The URL parser turns every spelling of an address or a name into one. */
function canonicalHost(host: string): string | null {
  if (host.length > 1000 || /[/\\?#@]/.test(host)) return null;
  const url = `http://${ipaddr.IPv6.isValid(host) ? `[${host}]` : host}/`;
  const hostname = URL.parse(url)?.hostname;
  if (hostname === undefined) return null;
  return hostname.endsWith(".") ? canonicalHost(hostname.replace(/\.+$/, "")) : hostname;
}
