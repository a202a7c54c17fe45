import { connect, isIPv6, type Socket } from "node:net";

const HEAD_START_MS = 250;
const TIMEOUT_SECONDS = 20;

/**
 * Connects to whichever address answers first, giving each a head start on the next (RFC 8305).
 * Node's `autoSelectFamily` drops a slow attempt instead, and so fails on distant servers.
 */
export function connectToAny(
  addresses: string[],
  port: number,
  signal: AbortSignal,
): Promise<Socket> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const waiting = alternateFamilies(addresses);
    const attempts = new Set<Socket>();
    const deadline = setTimeout(
      () => fail(new Error(`no answer in ${TIMEOUT_SECONDS} seconds`)),
      TIMEOUT_SECONDS * 1000,
    );
    const abort = (): void => fail(signal.reason);
    let headStart: NodeJS.Timeout | undefined;
    signal.addEventListener("abort", abort);
    attemptNext();

    function attemptNext(): void {
      clearTimeout(headStart);
      const host = waiting.shift();
      if (!host) return;
      const socket = connect({ host, port, noDelay: true });
      attempts.add(socket);
      headStart = setTimeout(attemptNext, HEAD_START_MS);
      socket.once("connect", () => {
        attempts.delete(socket);
        stop();
        resolve(socket);
      });
      socket.on("error", (error: NodeJS.ErrnoException) => {
        if (!attempts.delete(socket)) return;
        if (attempts.size + waiting.length > 0) attemptNext();
        else fail(new Error(error.code ?? error.message));
      });
    }

    function fail(error: unknown): void {
      stop();
      reject(error);
    }

    function stop(): void {
      clearTimeout(deadline);
      clearTimeout(headStart);
      signal.removeEventListener("abort", abort);
      for (const socket of attempts) socket.destroy();
      attempts.clear();
    }
  });
}

/** IPv4 leads, because GitHub's runners have no IPv6. */
function alternateFamilies(addresses: string[]): string[] {
  const four = addresses.filter((address) => !isIPv6(address));
  const six = addresses.filter((address) => isIPv6(address));
  return addresses.flatMap((_, index) => [four[index] ?? [], six[index] ?? []].flat());
}
