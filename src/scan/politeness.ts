import { setTimeout as sleep } from "node:timers/promises";
import pLimit, { type LimitFunction } from "p-limit";

/** A site that asks for a longer pause gets no retry. */
export const MAX_PAUSE_MS = 60_000;

/** Keeps the load on each site low, and pauses it when the site asks. */
export class Politeness {
  private readonly perHost: number;
  private readonly hosts = new Map<string, { limit: LimitFunction; resumeAt: number }>();

  constructor(perHost: number) {
    this.perHost = perHost;
  }

  inTurn<T>(url: string, work: () => Promise<T>): Promise<T> {
    return this.hostOf(url).limit(work);
  }

  /** Holds back every page of the site, not only the one that was refused. */
  pause(url: string, ms: number): void {
    const host = this.hostOf(url);
    host.resumeAt = Math.max(host.resumeAt, Date.now() + Math.min(ms, MAX_PAUSE_MS));
  }

  async whenResumed(url: string, signal: AbortSignal): Promise<void> {
    const host = this.hostOf(url);
    while (host.resumeAt > Date.now()) await sleep(host.resumeAt - Date.now(), null, { signal });
  }

  private hostOf(url: string): { limit: LimitFunction; resumeAt: number } {
    const { host } = new URL(url);
    const entry = this.hosts.get(host) ?? { limit: pLimit(this.perHost), resumeAt: 0 };
    this.hosts.set(host, entry);
    return entry;
  }
}
