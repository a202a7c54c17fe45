import { once } from "node:events";
import { isIP, type Socket } from "node:net";
import { connect, type DetailedPeerCertificate, rootCertificates } from "node:tls";
import { logged } from "../model/debug-log.ts";
import { isAllowedHost } from "../request/address.ts";

const TIMEOUT_MS = 10_000;

/**
 * Who checks an origin's certificate. Chrome cannot be told of a private authority, so Node makes
 * those requests for it. `nobody` is only for a self-signed certificate on an allowed host.
 */
export type Verifier = "chrome" | "node" | "nobody";

/** Looks at each origin's certificate once, and only if Chrome's own check may not do. */
export function verifierFinder(
  dial: (target: URL) => Promise<Socket>,
  allowHosts: readonly string[],
): (url: string) => Promise<Verifier> {
  const known = new Map<string, Promise<Verifier>>();
  return async (url) => {
    if (!url.startsWith("https:")) return "chrome";
    const target = new URL(url);
    const isAllowed = isAllowedHost(target, allowHosts);
    if (!isAllowed && !process.env.NODE_EXTRA_CA_CERTS) return "chrome";
    const found =
      known.get(target.origin) ??
      examine(target, isAllowed, dial)
        .catch(logged("a certificate could not be read"))
        .then((verifier) => verifier ?? "chrome");
    known.set(target.origin, found);
    return found;
  };
}

async function examine(
  target: URL,
  isAllowed: boolean,
  dial: (target: URL) => Promise<Socket>,
): Promise<Verifier> {
  const host = target.hostname.replace(/^\[|\]$/g, "");
  const socket = connect({
    socket: await dial(target),
    host,
    servername: isIP(host) ? undefined : host,
    rejectUnauthorized: false,
  });
  try {
    await once(socket, "secureConnect", { signal: AbortSignal.timeout(TIMEOUT_MS) });
    if (socket.authorized)
      return hasPublicRoot(socket.getPeerCertificate(true)) ? "chrome" : "node";
    return isAllowed && String(socket.authorizationError) === "DEPTH_ZERO_SELF_SIGNED_CERT"
      ? "nobody"
      : "chrome";
  } finally {
    socket.on("error", () => undefined).destroy();
  }
}

function hasPublicRoot(certificate: DetailedPeerCertificate): boolean {
  const { issuerCertificate: issuer, raw } = certificate;
  if (issuer && issuer !== certificate) return hasPublicRoot(issuer);
  const encoded = raw.toString("base64");
  return rootCertificates.some((root) => root.replace(/\s/g, "").includes(encoded));
}
