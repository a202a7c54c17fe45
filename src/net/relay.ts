import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { logged } from "../model/debug-log.ts";

/** Carries one browser profile's connections to the proxy, so that they can be stopped alone. */
export interface Relay {
  url: string;
  /**
   * From now on, nothing that the browser writes goes further. Open connections are not closed,
   * since a page would notice that and say so.
   */
  block(onAttempt: () => void): void;
  /** Closes each connection that lost data, since it could only hang or fail. */
  unblock(): void;
  close(): Promise<void>;
}

export async function startRelay(proxyUrl: string): Promise<Relay> {
  const { hostname, port } = new URL(proxyUrl);
  const sockets = new Set<Socket>();
  const damaged = new Set<Socket>();
  let whileBlocked: (() => void) | undefined;

  const server = createServer({ noDelay: true }, (browser) => {
    const proxy = connect({ host: hostname, port: Number(port), noDelay: true });
    sockets.add(browser);
    browser.on("data", (data) => {
      if (whileBlocked) {
        damaged.add(browser);
        whileBlocked();
      } else if (!proxy.write(data)) browser.pause();
    });
    proxy.on("drain", () => browser.resume()).pipe(browser);
    proxy.on("error", () => browser.destroy());
    browser.on("error", logged("a connection of the browser's broke"));
    browser.on("close", () => {
      sockets.delete(browser);
      proxy.destroy();
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    block(onAttempt) {
      whileBlocked = onAttempt;
    },
    unblock() {
      whileBlocked = undefined;
      for (const socket of damaged) socket.destroy();
      damaged.clear();
    },
    async close() {
      for (const socket of sockets) socket.destroy();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}
