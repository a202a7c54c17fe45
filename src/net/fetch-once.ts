const MAX_BYTES = 20_000_000;
const TIMEOUT_MS = 30_000;
/** The body is handed on decoded and whole, so these no longer describe it. */
const TRANSPORT_HEADER = /^(content-(encoding|length)|transfer-encoding|connection|keep-alive)$/;

export interface Answer {
  status: number;
  headers: { name: string; value: string }[];
  body: Buffer;
}

export interface Outgoing {
  url: string;
  method: string;
  headers: Record<string, string>;
  body?: Buffer;
}

/** One request through the proxy, with a browser's own headers. A redirect is an answer like any other. */
export async function fetchOnce(
  proxyUrl: string,
  { url, ...request }: Outgoing,
  checksCertificate = true,
): Promise<Answer> {
  const { fetch, ProxyAgent } = await import("undici");
  const dispatcher = new ProxyAgent({
    uri: proxyUrl,
    proxyTunnel: false,
    requestTls: { rejectUnauthorized: checksCertificate },
  });
  try {
    const signal = AbortSignal.timeout(TIMEOUT_MS);
    const response = await fetch(url, { ...request, dispatcher, signal, redirect: "manual" });
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of response.body ?? []) {
      size += chunk.length;
      if (size > MAX_BYTES) throw new Error(`The answer is larger than ${MAX_BYTES} bytes.`);
      chunks.push(chunk);
    }
    return {
      status: response.status,
      headers: [...response.headers]
        .filter(([name]) => !TRANSPORT_HEADER.test(name))
        .map(([name, value]) => ({ name, value })),
      body: Buffer.concat(chunks),
    };
  } finally {
    await dispatcher.destroy();
  }
}
