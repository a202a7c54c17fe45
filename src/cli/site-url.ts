import { InputError } from "../model/errors.ts";
import type { Request } from "../model/request.ts";
import type { ScanResult } from "../model/scan-result.ts";
import { quote } from "../request/options.ts";

/** With a closing slash, since it names a folder. */
export function parseSiteUrl(text: string): URL {
  const url = URL.parse(text);
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.search || url.hash) {
    throw new InputError(
      `--site-url takes the address of a site, such as https://www.example.org/docs/, not ${quote(text)}.`,
    );
  }
  url.pathname = url.pathname.replace(/\/?$/, "/");
  return url;
}

/** Turns the addresses of a folder or a preview into those of the real site, and back. */
export class SiteAlias {
  private readonly scanned: string;
  private readonly real: string;

  constructor(urls: string[], { origin }: URL) {
    const [scanned = origin, ...others] = new Set(urls.map((url) => new URL(url).origin));
    if (others.length > 0)
      throw new InputError(
        `--site-url needs pages of one site, but they are on ${scanned} and ${others[0]}.`,
      );
    this.scanned = `${scanned}/`;
    this.real = `${origin}/`;
  }

  toScanned(url: string): string {
    return url.startsWith(this.real) ? this.scanned + url.slice(this.real.length) : url;
  }

  toReal<Data extends Request | ScanResult | string[]>(data: Data): Data {
    const rewrite = (key: string, value: unknown): unknown => {
      if (typeof value !== "string") return value;
      // On the real site, a locator leaves out that site's own origin.
      return key === "locator"
        ? value.replaceAll(this.real, "/")
        : value.replaceAll(this.scanned, this.real);
    };
    return JSON.parse(JSON.stringify(data, rewrite));
  }
}
