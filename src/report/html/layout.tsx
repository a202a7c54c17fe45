import { createHash } from "node:crypto";
import type { ComponentChildren, JSX } from "preact";
import { renderToString } from "preact-render-to-string";
import { readBundle } from "../../model/package.ts";

export interface HeaderLink {
  href: string;
  text: string;
  current?: boolean;
}

interface PageOptions {
  /** The document's title. The page's own `h1` goes in `children`. */
  title: string;
  /** The bundle of the page's `X.entry.css`, which begins with an `@import` of `theme.css`. */
  stylesheet: string;
  /** The bundle of the page's `X.client.ts`, such as `form.client.js`. It runs after parsing. */
  script?: string;
  /** The source of a script that the first one may run later. */
  laterScript?: string;
  /** Links in the header. */
  links?: HeaderLink[];
  /** Replaces or adds directives of the Content Security Policy. */
  policy?: Record<string, string>;
  footer?: ComponentChildren;
  children: ComponentChildren;
}

/**
 * A whole HTML document in the shared look. Style and script are inlined, and the policy allows
 * those two alone, so `style` attributes do not work: draw bars and charts with SVG attributes.
 */
export function renderPage(page: PageOptions): string {
  const style = readBundle(page.stylesheet);
  const script = page.script ? readBundle(page.script) : undefined;
  const document = (
    <html lang="en-GB">
      <head>
        <meta charset="utf-8" />
        <meta
          http-equiv="Content-Security-Policy"
          content={policyOf(
            style,
            [script, page.laterScript].filter((each) => each !== undefined),
            page.policy,
          )}
        />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="color-scheme" content="light dark" />
        <meta name="referrer" content="no-referrer" />
        <title>{page.title}</title>
        <link rel="icon" href="data:," />
        <style dangerouslySetInnerHTML={{ __html: style }} />
      </head>
      <body>
        <Header links={page.links ?? []} />
        <main id="main" class="wrap" tabindex={-1}>
          {page.children}
        </main>
        <footer class="site-footer">
          <div class="wrap">
            {page.footer}
            <p>
              Made with a11y-quorum. Automated tests find only some barriers, so no result here is a
              claim of conformance.
            </p>
          </div>
        </footer>
        {script && <script dangerouslySetInnerHTML={{ __html: script }} />}
      </body>
    </html>
  );
  return `<!doctype html>\n${renderToString(document)}\n`;
}

function Header({ links }: Required<Pick<PageOptions, "links">>): JSX.Element {
  return (
    <header class="site-header">
      <a class="skip-link" href="#main">
        Skip to main content
      </a>
      <div class="wrap">
        <p class="brand">
          <svg viewBox="0 0 24 24" width="24" height="24" aria-hidden="true">
            <circle cx="12" cy="4.5" r="3.5" />
            <circle cx="20" cy="10.3" r="3.5" />
            <circle cx="17" cy="19.7" r="3.5" />
            <circle cx="7" cy="19.7" r="3.5" />
            <circle cx="4" cy="10.3" r="3.5" />
          </svg>
          a11y-quorum
        </p>
        {links.length > 0 && (
          <nav aria-label="Site">
            <ul>
              {links.map(({ href, text, current }) => (
                <li key={href}>
                  <a href={href} aria-current={current ? "page" : undefined}>
                    {text}
                  </a>
                </li>
              ))}
            </ul>
          </nav>
        )}
      </div>
    </header>
  );
}

function policyOf(style: string, scripts: string[], extra?: Record<string, string>): string {
  const directives = {
    "default-src": "'none'",
    "base-uri": "'none'",
    "form-action": "'none'",
    // Browsers disagree on whether 'self' covers the neighbours of a page opened from disk.
    "img-src": "'self' file: data:",
    "style-src": hashOf(style),
    // 'strict-dynamic' lets our script, and no markup, load a file of data from beside the page.
    "script-src":
      scripts.length > 0 ? `${scripts.map(hashOf).join(" ")} 'strict-dynamic'` : "'none'",
    ...extra,
  };
  return Object.entries(directives)
    .map((directive) => directive.join(" "))
    .join("; ");
}

function hashOf(source: string): string {
  return `'sha256-${createHash("sha256").update(source).digest("base64")}'`;
}
