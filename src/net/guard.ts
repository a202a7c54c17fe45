import { realpath } from "node:fs/promises";
import { InputError } from "../model/errors.ts";
import type { UrlPolicy } from "../request/url.ts";
import { type Verifier, verifierFinder } from "./certificates.ts";
import type { Failure } from "./failure.ts";
import { type Fetched, type FetchOptions, fetchThrough } from "./fetch.ts";
import { type Folder, openFolder } from "./folder.ts";
import { type FolderSite, folderSite, underPath } from "./folder-site.ts";
import { startProxy } from "./proxy.ts";
import { type Resolver, systemResolver } from "./resolve.ts";

export { GUARD_HEADER } from "./failure.ts";

export interface GuardOptions {
  /** Hosts that may be reached although they are not public, as HOST or HOST:PORT. */
  allowHosts?: readonly string[];
  /** Refuses every other host, before any DNS look-up. */
  offline?: boolean;
  resolve?: Resolver;
  /** The address of an outgoing HTTP proxy. */
  proxy?: string;
}

interface ServedFolder {
  /** Such as `http://site.localhost`. It has no port, so the IDs of findings depend on none. */
  origin: string;
  /** The folder's HTML files, sorted. */
  urls: string[];
  /** Whether its home page is a single-page app, whose routes are not among its files. */
  isApp(): Promise<boolean>;
  close(): Promise<void>;
}

/** The one way out to the network, for the browser and for our own requests. */
export interface Guard {
  proxyUrl: string;
  /** Only the allowed hosts may be reached. */
  offline: boolean;
  /** The allowed hosts, with those of the folders being served. */
  readonly policy: UrlPolicy;
  fetch(url: string, options?: FetchOptions): Promise<Fetched>;
  /** Why the latest attempt at this URL's host and port failed, if it did. */
  failureFor(url: string): Failure | undefined;
  verifierOf(url: string): Promise<Verifier>;
  /** `realAddress` is where the folder is published. It is served at the same path. */
  serveFolder(folder: string, name?: string, realAddress?: URL): Promise<ServedFolder>;
  /** Serves a folder for the sake of some PDFs in it, so it need hold no page and is not searched. */
  serveDocuments(folder: string): Promise<ServedFolder>;
  /** Where a served folder has the file that this address of its published site names. */
  servedUrl(url: string): string | undefined;
  /** Where a visitor opens this URL. It differs only for an `index.html` of a served folder. */
  visitorUrl(url: string): string;
  close(): Promise<void>;
}

export async function startGuard(options: GuardOptions = {}): Promise<Guard> {
  const { allowHosts = [], offline = false, resolve = systemResolver() } = options;
  const sites = new Map<string, FolderSite>();
  // Folders stay out of the proxy's allowed hosts: their names must open no port on loopback.
  const upstream = options.proxy === undefined ? undefined : URL.parse(options.proxy);
  if (upstream === null)
    throw new InputError(
      "The proxy setting is not an address. Give one such as http://proxy.example.org:3128.",
    );
  const proxy = await startProxy({ allowHosts, offline, resolve, upstream }, sites);
  const verifierOf = verifierFinder(proxy.dial, allowHosts);
  const published = new Map<string, string>();
  return {
    proxyUrl: proxy.url,
    offline,
    get policy() {
      return { allowHosts: [...allowHosts, ...[...sites.keys()].map((host) => `${host}:80`)] };
    },
    fetch: (url, fetchOptions) => fetchThrough(proxy, url, verifierOf, fetchOptions),
    verifierOf,
    failureFor: proxy.failureFor,
    async serveFolder(folder, name = "site", realAddress = undefined) {
      const served = serveFolder(await openFolder(folder), name, sites, realAddress?.pathname);
      if (realAddress) published.set(realAddress.href, served.origin + realAddress.pathname);
      return served;
    },
    serveDocuments: async (folder) =>
      serveFolder({ root: await realpath(folder), pages: [] }, "site", sites),
    servedUrl(url) {
      const [real, served = ""] = [...published].find(([start]) => url.startsWith(start)) ?? [];
      return real && served + url.slice(real.length);
    },
    visitorUrl: (url) => visitorUrl(url, sites),
    close: proxy.close,
  };
}

function visitorUrl(url: string, sites: Map<string, FolderSite>): string {
  const parsed = URL.parse(url);
  const site = parsed && sites.get(parsed.host);
  if (!parsed || !site) return url;
  parsed.pathname = site.visitorPath(parsed.pathname);
  return parsed.href;
}

function serveFolder(
  { root, pages }: Folder,
  name: string,
  sites: Map<string, FolderSite>,
  base = "/",
): ServedFolder {
  const site = underPath(folderSite({ root, pages }), base);
  const label = name.toLowerCase().replace(/[^a-z0-9]+/g, "-");
  let host = `${label}.localhost`;
  for (let number = 2; sites.has(host); number++) host = `${label}-${number}.localhost`;
  sites.set(host, site);
  const origin = `http://${host}`;
  return {
    origin,
    urls: pages.map(
      (page) => `${origin}${base}${encodeURI(page).replace(/[#?]/g, encodeURIComponent)}`,
    ),
    isApp: async () => (await site.appAt("/")) !== undefined,
    close: async () => void sites.delete(host),
  };
}
