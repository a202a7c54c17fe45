import { lookup } from "node:dns/promises";

export type Resolver = (host: string) => Promise<string[]>;

const KEEP_MS = 60_000;

/** The system's resolver, with a short memory: Node runs only two look-ups at a time. */
export function systemResolver(): Resolver {
  const answers = new Map<string, Promise<string[]>>();
  return (host) => {
    const known = answers.get(host);
    if (known) return known;
    const answer = lookup(host, { all: true }).then((all) => all.map(({ address }) => address));
    answers.set(host, answer);
    answer.then(
      () => setTimeout(() => answers.delete(host), KEEP_MS).unref(),
      () => answers.delete(host),
    );
    return answer;
  };
}
