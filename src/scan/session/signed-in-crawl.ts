import pLimit from "p-limit";
import { pageScript } from "../../browser/chrome/page-script.ts";
import type { LoadedPage } from "../../browser/load/load-page.ts";
import { type LeftBecause, linksToLeave } from "../../discover/acting-links.ts";
import type { Link } from "../../discover/context.ts";
import { changesSomething } from "../../discover/risky.ts";
import { withoutVisitorMarks } from "../../discover/traps.ts";
import { leftOutNote } from "../../discover/wording.ts";
import { groupBy } from "../../model/group.ts";
import { siteOf } from "../../request/site-of.ts";
import { isDocumentUrl, normaliseUrl } from "../../request/url.ts";
import type { Session } from "./session.ts";

const script = pageScript<typeof import("./link-facts.page.ts")>("link-facts");

const REASONS = {
  "may act": "that may sign out or change something",
  language: "outside the menus, in a language whose words for actions are not known",
  "signed out": "that signed the scan out, or asked it to sign in",
};

/** `signed out`: the site asked to sign in instead. Null: there is no such page. */
export type Visit<Page> = (url: string) => Promise<Page | "signed out" | null>;

/** Keeps a crawl under a profile from changing anything, and from losing its session. */
export class SignedInCrawl {
  private readonly session: Session;
  private readonly left = new Map<string, LeftBecause | "signed out">();
  private readonly followed = new Set<string>();
  /** One page at a time, so that it is known which one ended the session. */
  private readonly inTurn = pLimit(1);
  private first: string | undefined;
  private latest: string | undefined;

  constructor(session: Session) {
    this.session = session;
  }

  mayOpen(url: string): boolean {
    if (this.session.secrets.isIn(url.replace(/^\w+:\/\/[^/]*/, ""))) return false;
    if (changesSomething(url)) this.left.set(url, "may act");
    // The language is a reason not to follow a link, but none to leave out a page of the sitemap.
    return (this.left.get(url) ?? "language") === "language";
  }

  /** Those of a page's links that may be followed. */
  async safeLinks({ top, finalUrl }: LoadedPage, links: Link[]): Promise<Link[]> {
    const onSite = (await top.call(script, "describeLinks"))
      .map((link) => ({ ...link, url: asCrawled(link.url) }))
      .filter(({ url }) => siteOf(url) === siteOf(finalUrl) && !isDocumentUrl(new URL(url)));
    const left = linksToLeave(onSite, finalUrl);
    this.followed.add(asCrawled(finalUrl));
    for (const { url } of onSite) {
      if (this.followed.has(url) || !this.mayOpen(url)) continue;
      const reason = left.get(url);
      if (reason) this.left.set(url, reason);
      else this.followed.add(url);
    }
    const isSafe = (url: string): boolean => this.followed.has(asCrawled(url));
    return links.filter(({ url, isTranslation }) => isTranslation || isSafe(url));
  }

  visit<Page>(url: string, visit: Visit<Page>): Promise<Page | null> {
    return this.inTurn(async () => {
      const page = await this.visitSignedIn(url, visit);
      if (page === "signed out" || this.session.wasSignedOut) {
        this.left.set(url, "signed out");
        return null;
      }
      if (page) [this.first, this.latest] = [this.first ?? url, url];
      return page;
    });
  }

  /** The last page may have ended the session, which only another page shows. */
  async finish<Page>(visit: Visit<Page>): Promise<void> {
    if (this.first && this.first !== this.latest) await this.visitSignedIn(this.first, visit);
  }

  notesOn(taken: string[]): string[] {
    const left = [...this.left].filter(
      ([url, reason]) => !taken.includes(url) && !(reason === "language" && this.followed.has(url)),
    );
    return [...groupBy(left, ([, reason]) => reason)].map(([reason, links]) =>
      // A query may hold a token.
      leftOutNote(
        links.map(([url]) => url.replace(/\?.*/, "?…")),
        REASONS[reason],
      ),
    );
  }

  private async visitSignedIn<Page>(url: string, visit: Visit<Page>): ReturnType<Visit<Page>> {
    const page = await visit(url);
    if (page !== "signed out" || !this.session.canSignIn) return page;
    await this.renew();
    const again = await visit(url);
    if (again === "signed out") await this.renew();
    else if (await this.latestSignsOut(url, visit)) await this.renew();
    return again;
  }

  /** Or else the session had only run out. */
  private async latestSignsOut<Page>(witness: string, visit: Visit<Page>): Promise<boolean> {
    const { latest } = this;
    this.latest = undefined;
    if (!latest) return false;
    await visit(latest);
    if ((await visit(witness)) !== "signed out") return false;
    this.left.set(latest, "signed out");
    return true;
  }

  private renew(): Promise<void> {
    return this.session.renew(this.session.generation);
  }
}

function asCrawled(url: string): string {
  return withoutVisitorMarks(normaliseUrl(url));
}
