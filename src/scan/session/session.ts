import type { PausedRequest, Route } from "../../browser/chrome/routing.ts";
import type { Tab } from "../../browser/chrome/tab.ts";
import { TabPool } from "../../browser/chrome/tab-pool.ts";
import { debug } from "../../model/debug-log.ts";
import { InputError } from "../../model/errors.ts";
import type { Request } from "../../model/request.ts";
import { type Environment, Secrets } from "../../model/secrets.ts";
import type { Profile, Settings } from "../../model/settings.ts";
import { parseSteps, type Step } from "../../model/steps.ts";
import type { Guard } from "../../net/guard.ts";
import { journeysOf } from "../../request/journeys.ts";
import { type SignInPage, signIn } from "./sign-in.ts";
import {
  applyState,
  isFor,
  limitedTo,
  NO_STATE,
  readStorageState,
  type StorageState,
} from "./storage-state.ts";

/** A shorter cookie or stored value is a preference, and hiding it would garble the report. */
const SHORTEST_TOKEN = 8;
const PREFERENCE = /^[a-z]+([ _-][a-z]+)?$|^https?:|^\//i;

export interface SessionOptions {
  guard: Guard;
  settings: Settings;
  /** Where `${NAME}` is looked up. */
  environment?: Environment;
  /** What the paths in the settings are relative to. */
  folder?: string;
}

/** Who a scan is to the sites that it opens: nobody, or a profile. It readies every tab for that. */
export class Session {
  readonly secrets: Secrets;
  /** Secrets go to these alone. Without a profile, they are those that the journeys go to. */
  readonly origins: string[];
  /** Rises each time that the session is renewed. */
  generation = 0;
  private readonly options: SessionOptions;
  private readonly profile: Profile | undefined;
  private readonly steps: Step[] = [];
  private readonly headers: Record<string, string> = {};
  private state: StorageState = NO_STATE;
  private signInPage: SignInPage | undefined;
  private renewal: Promise<void> = Promise.resolve();

  /** Signs in, if the request has a profile with steps. */
  static async open(request: Request, options: SessionOptions): Promise<Session> {
    const session = new Session(request, options);
    const source = session.profile?.storageState;
    if (source)
      session.keep(await readStorageState(session.secrets.resolve(source), options.folder ?? "."));
    await session.renew(0);
    return session;
  }

  private constructor(request: Request, options: SessionOptions) {
    const secrets = new Secrets(options.environment);
    const profile = request.profile ? options.settings.profiles?.[request.profile] : undefined;
    this.options = options;
    this.secrets = secrets;
    this.profile = profile;
    if (profile?.signIn)
      this.steps = parseSteps(profile.signIn, `The profile "${request.profile}"`);
    const journeySteps = journeysOf(request).flatMap(({ steps }) => steps);
    // Now, so that a missing secret stops the scan before it starts.
    for (const { values } of [...this.steps, ...journeySteps])
      for (const value of values) secrets.resolve(value);
    const visited = journeySteps.flatMap(({ verb, values: [url = ""] }) =>
      verb === "go to" ? secrets.resolve(url) : [],
    );
    this.origins = (profile?.origins ?? visited).flatMap((url) => URL.parse(url)?.origin ?? []);
    for (const [name, value] of Object.entries(profile?.headers ?? {}))
      this.addHeader(name, secrets.resolve(value));
    if (profile?.basicAuth) {
      const [username, password] = [profile.basicAuth.username, profile.basicAuth.password].map(
        (each) => secrets.resolve(each),
      );
      secrets.add(password ?? "");
      this.addHeader(
        "authorization",
        `Basic ${Buffer.from(`${username}:${password}`).toString("base64")}`,
      );
    }
  }

  get hasProfile(): boolean {
    return this.profile !== undefined;
  }

  get canSignIn(): boolean {
    return this.steps.length > 0;
  }

  /** Tabs that are signed in. Each page gets a fresh one, so that pages do not affect each other. */
  newPool(): TabPool {
    const { guard, settings } = this.options;
    return new TabPool(guard.proxyUrl, settings.browser, async (tab) => {
      this.prepare(tab);
      if (!this.profile) return;
      await this.renewal;
      await applyState(tab, this.state);
    });
  }

  /** Signs in again, unless another page has done so since this generation. */
  renew(expired: number): Promise<void> {
    if (!this.canSignIn || expired !== this.generation) return this.renewal;
    this.generation++;
    const { guard, settings } = this.options;
    const tabs = new TabPool(guard.proxyUrl, settings.browser, async (tab) => this.prepare(tab));
    debug("signing in");
    this.renewal = tabs
      .use(async (tab) => {
        if (expired === 0) await applyState(tab, this.state);
        const { state, page } = await signIn(tab, this.steps, {
          secrets: this.secrets,
          origins: this.origins,
          guard,
        });
        this.keep(state);
        this.signInPage = page;
      })
      .finally(() => tabs.close());
    return this.renewal;
  }

  /** Whether the site has put its sign-in page where another was asked for. */
  isSignInInstead(
    asked: string,
    shown: { address: string; title: string; password: boolean },
  ): boolean {
    const pathOf = (url: string): string => url.replace(/\?[^#]*/, "").replace(/\/$/, "");
    const { address, title } = this.signInPage ?? {};
    if (!address || pathOf(asked) === pathOf(address)) return false;
    return (pathOf(shown.address) === pathOf(address) || shown.title === title) && shown.password;
  }

  /** For our own requests, such as for a sitemap. */
  headersFor(url: string): Record<string, string> {
    const target = new URL(url);
    if (!this.profile || !this.origins.includes(target.origin)) return {};
    const cookies = this.state.cookies.filter(
      (each) => isFor(each, target) && target.pathname.startsWith(each.path),
    );
    const cookie = cookies.map(({ name, value }) => `${name}=${value}`).join("; ");
    return { ...(cookie && { cookie }), ...this.headers };
  }

  private prepare(tab: Tab): void {
    tab.traffic.router = (paused, isForTopFrame) => this.route(paused, isForTopFrame);
    tab.hiddenTexts = (origin) =>
      origin === "" || this.origins.includes(origin) ? this.secrets.spellings : [];
    tab.lockdown.allowedPaths = this.options.settings.allowRequests;
    if (this.profile) tab.retire();
  }

  private async route(paused: PausedRequest, isForTopFrame: boolean): Promise<Route | null> {
    const { guard } = this.options;
    const { url } = paused.request;
    const served = guard.servedUrl(url);
    if (served) return { url: served, viaNode: true };
    const route =
      this.secrets.isEmpty && !this.profile ? {} : this.keepSecrets(paused, isForTopFrame);
    const verifier = route && (await guard.verifierOf(url));
    return verifier === "chrome" || !route
      ? route
      : { ...route, viaNode: true, skipsCertificateCheck: verifier === "nobody" };
  }

  private keepSecrets(
    { request, resourceType }: PausedRequest,
    isForTopFrame: boolean,
  ): Route | null {
    const { origin, hostname } = new URL(request.url);
    const headers = Object.fromEntries(
      Object.entries(request.headers).map(([name, value]) => [name.toLowerCase(), value]),
    );
    if (this.origins.includes(origin))
      return Object.keys(this.headers).length > 0
        ? { headers: { ...headers, ...this.headers } }
        : {};
    // Without site isolation, a stranger's frame would share a process with the signed-in page.
    if (this.profile && resourceType === "Document" && !isForTopFrame) return null;
    if (this.secrets.isIn(`${request.url.slice(origin.length)} ${request.postData ?? ""}`))
      return null;
    // Cookies pay no heed to ports, so another port of the same host would get the session's.
    const isSameHost = this.origins.some((each) => new URL(each).hostname === hostname);
    const kept = Object.entries(headers).filter(
      ([name, value]) =>
        !(name === "cookie" && isSameHost) &&
        !(name in this.headers && value === this.headers[name]) &&
        !this.secrets.isIn(value),
    );
    return kept.length === Object.keys(headers).length
      ? {}
      : { headers: Object.fromEntries(kept), viaNode: true };
  }

  private addHeader(name: string, value: string): void {
    if (/[\r\n]/.test(value))
      throw new InputError(
        `The profile's header ${name} holds a line break. Remove it from the secret.`,
      );
    this.headers[name.toLowerCase()] = value;
    const token = value.replace(/^(Basic|Bearer) /i, "");
    if (token.length >= SHORTEST_TOKEN) this.secrets.add(token);
  }

  private keep(state: StorageState): void {
    this.state = limitedTo(state, this.origins);
    const stored = this.state.origins.flatMap((each) => [
      ...each.localStorage,
      ...each.sessionStorage,
    ]);
    for (const { name, value } of [...this.state.cookies, ...stored]) {
      const isNamedAsSecret = /sess|sid|token|auth|jwt|secret|key/i.test(name);
      // A stored value may be JSON with tokens in it.
      const tokens = [
        value,
        ...(value.startsWith("{") ? (value.match(/[\w.~+/=-]{20,}/g) ?? []) : []),
      ];
      for (const token of tokens)
        if (token.length >= SHORTEST_TOKEN && (isNamedAsSecret || !PREFERENCE.test(token)))
          this.secrets.add(token);
    }
  }
}
