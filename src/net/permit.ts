import { isIP, isIPv6 } from "node:net";
import { messageOf } from "../model/errors.ts";
import { hostRefusal, isAllowedHost, isPublicAddress } from "../request/address.ts";
import { GuardError, portOf } from "./failure.ts";
import type { Resolver } from "./resolve.ts";

export interface NetworkRules {
  allowHosts: readonly string[];
  offline: boolean;
  resolve: Resolver;
  /** An outgoing proxy. */
  upstream?: URL;
}

/**
 * The addresses at which a URL's host may be reached: at least one, or a `GuardError`. The caller
 * connects to these and never to the name, so a second look-up cannot lead anywhere else.
 */
export async function permittedAddresses(target: URL, rules: NetworkRules): Promise<string[]> {
  const { hostname } = target;
  if (isAllowedHost(target, rules.allowHosts)) return addressesOf(hostname, rules.resolve);
  if (rules.offline) {
    throw new GuardError("offline", `${hostname} is not an allowed host, and the scan is offline.`);
  }
  const refusal = hostRefusal(hostname);
  if (refusal) throw new GuardError("refused", refusal);

  const addresses = await addressesOf(hostname, rules.resolve);
  const permitted = addresses.filter(
    (address) => isPublicAddress(address) || isAllowedAddress(address, target, rules),
  );
  if (permitted.length > 0) return permitted;
  // The address stays unsaid: reports are public, and it would map the scanner's own network.
  throw new GuardError("refused", `${hostname} leads to an address that is not public.`);
}

async function addressesOf(hostname: string, resolve: Resolver): Promise<string[]> {
  const literal = hostname.replace(/^\[|\]$/g, "");
  if (isIP(literal)) return [literal];
  // Browsers take these names for loopback (RFC 6761); not every system's resolver does.
  if (/(^|\.)localhost\.?$/.test(hostname)) return ["127.0.0.1", "::1"];
  try {
    const addresses = (await resolve(hostname)).filter((address) => isIP(address));
    if (addresses.length === 0) throw new Error("no address");
    return addresses;
  } catch (error) {
    throw new GuardError("dns", `The name ${hostname} was not found (${messageOf(error)}).`);
  }
}

function isAllowedAddress(address: string, target: URL, rules: NetworkRules): boolean {
  const url = `http://${isIPv6(address) ? `[${address}]` : address}:${portOf(target)}`;
  return URL.canParse(url) && isAllowedHost(new URL(url), rules.allowHosts);
}
