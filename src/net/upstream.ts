import { once } from "node:events";
import { request } from "node:http";
import { isIPv6, type Socket } from "node:net";
import { unescape as percentDecode } from "node:querystring";

const TIMEOUT_MS = 20_000;

/** Asks an outgoing proxy for a tunnel to an address that the guard has checked, and never to a name. */
export async function connectThrough(
  proxy: URL,
  addresses: string[],
  port: number,
  signal: AbortSignal,
): Promise<Socket> {
  const address = addresses.find((each) => !isIPv6(each)) ?? `[${addresses[0]}]`;
  const target = `${address}:${port}`;
  const credentials = Buffer.from(percentDecode(`${proxy.username}:${proxy.password}`)).toString(
    "base64",
  );
  const headers = {
    host: target,
    ...(proxy.username && { "proxy-authorization": `Basic ${credentials}` }),
  };
  const host = proxy.hostname.replace(/^\[|\]$/g, "");
  const asking = request({
    host,
    port: proxy.port || 80,
    method: "CONNECT",
    path: target,
    headers,
    agent: false,
  }).end();
  try {
    const [{ statusCode }, socket, head] = await once(asking, "connect", {
      signal: AbortSignal.any([signal, AbortSignal.timeout(TIMEOUT_MS)]),
    });
    if (statusCode === 200) {
      socket.unshift(head);
      return socket;
    }
    socket.destroy();
    throw new Error(`HTTP ${statusCode}`);
  } catch (error) {
    asking.on("error", () => undefined).destroy();
    const { code, message } = error as NodeJS.ErrnoException;
    throw new Error(`the proxy did not connect: ${code ?? message}`);
  }
}
