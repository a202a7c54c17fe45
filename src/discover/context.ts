import type { RejectedUrl } from "../model/request.ts";
import type { Guard } from "../net/guard.ts";
import type { UrlPolicy } from "../request/url.ts";

export interface Link {
  url: string;
  /** Its words, unless its markup says that it only pages through a list. */
  label?: string;
  /** The page's head names it with `hreflang`. */
  isTranslation?: boolean;
}

export interface RenderedLinks {
  finalUrl: string;
  links: Link[];
}

/** What the steps of one discovery share. */
export interface Context {
  guard: Guard;
  policy: UrlPolicy;
  signal?: AbortSignal;
  /** Loads a page in the browser. Null if it does not load, or is not a web page. */
  renderLinks(url: string): Promise<RenderedLinks | null>;
  afterCrawl?(): Promise<void>;
  /** Whether a page that was found may be loaded at all. */
  mayOpen(url: string): boolean;
  /** Whether it may be scanned. A crawl also passes through pages that may not. */
  keeps(url: string): boolean;
  robotsFor(url: string): Promise<Robots>;
  notes: string[];
  rejected: RejectedUrl[];
}

export interface Robots {
  sitemaps: string[];
  /** False when the server failed to answer, which RFC 9309 counts as forbidding everything. */
  isKnown: boolean;
  allows(url: string): boolean;
}

/** The pages found in one place. All have passed the URL check; robots.txt is asked later. */
export interface Listing {
  /** A URL on the site that the pages belong to. */
  home: string;
  /** Where they were found, to follow the word "found". Null if the site could not be explored. */
  source: string | null;
  pages: string[];
  /** Whether a page that is not listed can be taken to be gone. */
  isComplete: boolean;
}
