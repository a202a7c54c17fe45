import pLimit from "p-limit";
import type { Tab } from "../../browser/chrome/tab.ts";
import { Deadline } from "../../browser/deadline.ts";
import { logged } from "../../model/debug-log.ts";
import type { Secrets } from "../../model/secrets.ts";
import {
  applyState,
  type Cookie,
  isFor,
  limitedTo,
  NO_STATE,
  readOwnStorage,
  type StorageState,
  type StoredValue,
} from "./storage-state.ts";
import { isMarkedAsSession, mayHoldSession, tokensOf, tokensOfState } from "./tokens.ts";

const READ_MS = 5000;

/**
 * The cookies and storage that every signed-in page starts from. When the site renews a token, the
 * new one takes its place, since the old one may no longer work. Nothing else passes between pages.
 */
export class SharedState {
  /** The site took a session cookie away from a page. */
  wasSignedOut = false;
  private state = NO_STATE;
  private readonly secrets: Secrets;
  private readonly origins: string[];
  /** Pages load one at a time, until one has loaded without any token being renewed. */
  private readonly loading = pLimit(1);
  private renewsTokens = false;
  /** Cookies that have outlasted a page, unlike those that only served to sign in. */
  private readonly lasting = new Set<string>();

  constructor(secrets: Secrets, origins: string[]) {
    this.secrets = secrets;
    this.origins = origins;
  }

  replace(state: StorageState): void {
    this.state = limitedTo(state, this.origins);
    this.wasSignedOut = false;
    for (const token of tokensOfState(this.state)) this.secrets.add(token);
  }

  applyTo(tab: Tab): Promise<void> {
    return applyState(tab, this.state);
  }

  inTurn<T>(work: () => Promise<T>): Promise<T> {
    return this.loading(work);
  }

  /** Does a page's work in a tab with this state. Its turn lasts until the page has loaded. */
  async lend<T>(tab: Tab, ready: () => Promise<void>, work: () => Promise<T>): Promise<T> {
    const endTurn = await new Promise<() => void>((begin) => {
      void this.loading(() => new Promise<void>((end) => begin(end)));
    });
    try {
      await ready();
      const given = new Map([...slotsOf(this.state)].map(([slot, { value }]) => [slot, value]));
      await this.applyTo(tab);
      let reading: Promise<unknown> = Promise.resolve();
      const read = (isLoaded: boolean, wasOperated = false): Promise<unknown> => {
        const next = () =>
          new Deadline(READ_MS).race(this.readBack(tab, given, isLoaded, wasOperated));
        reading = reading.then(next).catch(logged("the page's cookies could not be read"));
        return reading;
      };
      tab.events.on("Network.responseReceivedExtraInfo", ({ headers }) => {
        if (Object.keys(headers).some((name) => /^set-cookie$/i.test(name))) void read(false);
      });
      tab.lockdown.onStart = () => void read(true).then(endTurn);
      return await work().finally(() => read(true, tab.lockdown.isOn));
    } finally {
      tab.lockdown.onStart = undefined;
      endTurn();
    }
  }

  cookieHeader(url: URL): string {
    return this.cookiesFor(url)
      .map(({ name, value }) => `${name}=${value}`)
      .join("; ");
  }

  /** A page may show any value that a cookie has had while it loaded. */
  noteCookieHeader(header: string): void {
    for (const pair of header.split(";")) this.hide(parsePair(pair));
  }

  /** For the answers to our own requests. */
  noteSetCookie(url: URL, header: string): void {
    const renewed = parsePair(header.split(";")[0] ?? "");
    for (const cookie of this.cookiesFor(url).filter(({ name }) => name === renewed.name))
      if (this.renew(cookie, { ...cookie, ...renewed })) cookie.expires = undefined;
  }

  private cookiesFor(url: URL): Cookie[] {
    return this.state.cookies.filter(
      (each) => isFor(each, url) && url.pathname.startsWith(each.path),
    );
  }

  /** `given` holds the values that the tab is known to have. */
  private async readBack(
    tab: Tab,
    given: Map<string, string>,
    isLoaded: boolean,
    wasOperated: boolean,
  ): Promise<void> {
    const cookies = await tab.page.context().cookies();
    // A page that is stuck cannot give its storage.
    const storage =
      isLoaded &&
      (await new Deadline(READ_MS / 2)
        .race(readOwnStorage(tab))
        .catch(logged("the page's storage could not be read")));
    const found = slotsOf(limitedTo({ cookies, origins: storage ? [storage] : [] }, this.origins));
    for (const each of found.values()) this.hide(each);
    for (const [slot, shared] of slotsOf(this.state)) {
      // Otherwise another page has renewed it since, and this page's is stale.
      if (shared.value !== given.get(slot)) continue;
      const now = found.get(slot);
      if (now && this.renew(shared, now)) given.set(slot, now.value);
      // A timer that we ran early may drop the cookie, but the site has heard nothing of that.
      if (!isLoaded || wasOperated || !isSessionCookie(shared)) continue;
      if (now && mayHoldSession(now)) this.lasting.add(slot);
      else this.wasSignedOut ||= this.lasting.has(slot);
    }
    if (isLoaded && !this.renewsTokens) this.loading.concurrency = Number.POSITIVE_INFINITY;
  }

  private renew(shared: StoredValue, renewed: StoredValue): boolean {
    if (renewed.value === shared.value || !mayHoldSession(renewed)) return false;
    this.hide(renewed);
    Object.assign(shared, renewed);
    this.renewsTokens = true;
    this.loading.concurrency = 1;
    return true;
  }

  private hide(stored: StoredValue): void {
    if (mayHoldSession(stored)) for (const token of tokensOf(stored)) this.secrets.addToken(token);
  }
}

/** Each cookie and stored value, by where it is kept. */
function slotsOf({ cookies, origins }: StorageState): Map<string, StoredValue> {
  const slots = new Map<string, StoredValue>();
  for (const each of cookies)
    slots.set([each.domain, each.path, each.partitionKey, each.name].join(" "), each);
  for (const each of origins)
    for (const kind of ["localStorage", "sessionStorage"] as const)
      for (const item of each[kind]) slots.set([each.origin, kind, item.name].join(" "), item);
  return slots;
}

function isSessionCookie(stored: StoredValue): boolean {
  const { domain, expires = -1 } = stored as Partial<Cookie>;
  const hasExpired = expires > 0 && expires * 1000 < Date.now();
  return domain !== undefined && !hasExpired && isMarkedAsSession(stored);
}

function parsePair(pair: string): StoredValue {
  const [name = "", ...value] = pair.trim().split("=");
  return { name, value: value.join("=") };
}
