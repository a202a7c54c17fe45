import dns from "node:dns";
import { isIP } from "node:net";

/** Flags that leave a browser no way out but the proxy. */
export function confinedTo(proxyUrl: string): string[] {
  return [
    `--proxy-server=${proxyUrl}`,
    "--proxy-bypass-list=<-loopback>",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  ];
}

/** From now on no name resolves in this process. Returns the names asked for, as they come. */
export function refuseNames(): Set<string> {
  const asked = new Set<string>();
  const { lookup } = dns;
  Object.assign(dns, {
    lookup(name: string, ...rest: unknown[]): unknown {
      // Node looks up the address that a server is to listen on, too.
      if (isIP(name)) return Reflect.apply(lookup, dns, [name, ...rest]);
      asked.add(name);
      const callback = rest.at(-1) as (error: Error) => void;
      return process.nextTick(callback, new Error(`No name resolves in this benchmark: ${name}.`));
    },
  });
  // QualWeb fetches each page's source with axios, which would use the machine's proxy.
  process.env.no_proxy = "*";
  return asked;
}
