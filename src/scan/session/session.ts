import pLimit from "p-limit";
import { headerOf, type PausedRequest, type Route } from "../../browser/chrome/routing.ts";
import type { Tab } from "../../browser/chrome/tab.ts";
import { TabPool } from "../../browser/chrome/tab-pool.ts";
import type { Appearance } from "../../browser/load/blocked-page.ts";
import { debug } from "../../model/debug-log.ts";
import { InputError } from "../../model/errors.ts";
import type { Request } from "../../model/request.ts";
import { type Environment, Secrets } from "../../model/secrets.ts";
import type { Profile, Settings } from "../../model/settings.ts";
import { parseSteps, type Step } from "../../model/steps.ts";
import type { Fetched, FetchOptions } from "../../net/fetch.ts";
import type { Guard } from "../../net/guard.ts";
import { journeysOf } from "../../request/journeys.ts";
import { keepSecrets } from "./keep-secrets.ts";
import { SharedState } from "./shared-state.ts";
import { pathOf, type SignInPage, signIn } from "./sign-in.ts";
import { readStorageState } from "./storage-state.ts";
import { SHORTEST_TOKEN } from "./tokens.ts";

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
  private readonly state: SharedState;
  private readonly retries = pLimit(1);
  private signInPage: SignInPage | undefined;
  private renewal: Promise<void> = Promise.resolve();

  /** Signs in, if the request has a profile with steps. */
  static async open(request: Request, options: SessionOptions): Promise<Session> {
    const session = new Session(request, options);
    const source = session.profile?.storageState;
    if (source)
      session.state.replace(
        await readStorageState(session.secrets.resolve(source), options.folder ?? "."),
      );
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
    this.state = new SharedState(secrets, this.origins);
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

  /** Whether the site took the session's cookie away from the latest page. */
  get wasSignedOut(): boolean {
    return this.state.wasSignedOut;
  }

  /** Tabs that are signed in. Each page gets a fresh one, so that pages do not affect each other. */
  newPool(): TabPool {
    const { guard, settings } = this.options;
    const ready = (): Promise<void> => {
      const { wasSignedOut } = this.state;
      this.state.wasSignedOut = false;
      return wasSignedOut ? this.renew(this.generation) : this.renewal;
    };
    return new TabPool(guard.proxyUrl, settings.browser, (tab, work) => {
      this.prepare(tab);
      return this.profile ? this.state.lend(tab, ready, work) : work();
    });
  }

  /**
   * Tries a page again after it was asked to sign in. Such pages take turns, since one of them may
   * be what signs the others out.
   */
  retry<T>(expired: number, attempt: () => Promise<T>, failed: (result: T) => boolean): Promise<T> {
    return this.retries(async () => {
      const { generation } = this;
      await this.renew(expired);
      const result = await attempt();
      const hadOwnSession = expired === generation || !this.canSignIn;
      if (hadOwnSession || !failed(result)) return result;
      await this.renew(generation);
      return attempt();
    });
  }

  /** Signs in again, unless another page has done so since this generation. */
  renew(expired: number): Promise<void> {
    if (!this.canSignIn || expired !== this.generation) return this.renewal;
    this.generation++;
    const { guard, settings } = this.options;
    const tabs = new TabPool(guard.proxyUrl, settings.browser, (tab, work) => {
      this.prepare(tab);
      return work();
    });
    debug("signing in");
    this.renewal = tabs
      .use(async (tab) => {
        if (expired === 0) await this.state.applyTo(tab);
        const { state, page } = await signIn(tab, this.steps, {
          secrets: this.secrets,
          origins: this.origins,
          guard,
        });
        this.state.replace(state);
        this.signInPage = page;
      })
      .finally(() => tabs.close());
    return this.renewal;
  }

  /** Whether the site has put its sign-in page where another was asked for. */
  isSignInInstead(asked: string, shown: Appearance): boolean {
    const { address, title, password } = this.signInPage ?? {};
    if (!address || pathOf(asked) === pathOf(address)) return false;
    const likenesses = [pathOf(shown.address) === pathOf(address), shown.title === title];
    if (password) return shown.password && likenesses.includes(true);
    return shown.fields > 0 && !likenesses.includes(false);
  }

  /** For our own requests, such as for a sitemap. */
  fetch(url: string, options?: FetchOptions): Promise<Fetched> {
    const { guard } = this.options;
    if (!this.profile) return guard.fetch(url, options);
    const headersFor = (hop: string): Record<string, string> => this.headersFor(hop);
    const onCookie = (hop: string, header: string): void => {
      if (this.isOwn(hop)) this.state.noteSetCookie(new URL(hop), header);
    };
    return this.state.inTurn(() => guard.fetch(url, { ...options, headersFor, onCookie }));
  }

  private headersFor(url: string): Record<string, string> {
    if (!this.isOwn(url)) return {};
    const cookie = this.state.cookieHeader(new URL(url));
    return { ...(cookie && { cookie }), ...this.headers };
  }

  private isOwn(url: string): boolean {
    return this.hasProfile && this.origins.includes(new URL(url).origin);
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
    if (this.isOwn(url)) this.state.noteCookieHeader(headerOf(paused, "cookie") ?? "");
    const { secrets, origins, headers, hasProfile } = this;
    const route =
      secrets.isEmpty && !hasProfile
        ? {}
        : keepSecrets(paused, isForTopFrame, { secrets, origins, headers, hasProfile });
    const verifier = route && (await guard.verifierOf(url));
    return verifier === "chrome" || !route
      ? route
      : { ...route, viaNode: true, skipsCertificateCheck: verifier === "nobody" };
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
}
