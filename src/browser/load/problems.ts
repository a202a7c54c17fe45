import type { Page, PageStatus } from "../../model/page.ts";

interface Problem {
  status: PageStatus;
  /** What happened. */
  cause: string;
  /** What the requester can do about it. */
  advice: string;
}

const ALLOW_US = "Ask the site's operator to let the user agent “a11y-quorum” through";

/** Every code that a page can get. Codes are permanent; the troubleshooting guide is made of this. */
export const PROBLEMS = {
  "bot-challenge": {
    status: "blocked",
    cause: "The site showed a bot check instead of the page",
    advice: `${ALLOW_US}, or scan a staging copy.`,
  },
  "sign-in": {
    status: "blocked",
    cause: "The site asks visitors to sign in first",
    advice:
      "Scan it with a profile that signs in. If you did, check that its credentials and origins are right.",
  },
  forbidden: {
    status: "blocked",
    cause: "The site refused the request",
    advice: `If the page is public, a firewall is the likely cause. ${ALLOW_US}.`,
  },
  "rate-limited": {
    status: "blocked",
    cause: "The site said that it has had too many requests",
    advice: "Scan fewer pages at once, or lower the perHostConcurrency setting.",
  },
  "address-refused": {
    status: "blocked",
    cause: "The address, or one that it redirects to, may not be opened",
    advice: "Use a public address. On the command line, --allow-host lets one other host through.",
  },
  "outside-domains": {
    status: "blocked",
    cause: "The address leads out of the domains that may be scanned here",
    advice: "Remove it from the request, or ask a maintainer to add to `access.domains`.",
  },
  "not-found": {
    status: "failed",
    cause: "The site has no page at this address",
    advice: "Correct the URL or remove it from the request.",
  },
  "http-error": {
    status: "failed",
    cause: "The site answered with an error",
    advice: "Open the URL in a browser to check it.",
  },
  "server-error": {
    status: "failed",
    cause: "The site's server failed",
    advice: "Scan again later, and tell the site's operator if it lasts.",
  },
  "redirect-loop": {
    status: "failed",
    cause: "The address redirects without end",
    advice: "Have the redirects corrected, or list the page that they should reach.",
  },
  "dns-error": {
    status: "failed",
    cause: "The site's name could not be found",
    advice: "Check the spelling, and that the name is known outside your own network.",
  },
  "tls-error": {
    status: "failed",
    cause: "The site's secure connection could not be trusted",
    advice: "Have its certificate renewed or corrected: visitors get a warning too.",
  },
  "connection-error": {
    status: "failed",
    cause: "The connection to the site failed",
    advice: "Check that the site is up and can be reached from the internet, then scan again.",
  },
  "not-html": {
    status: "failed",
    cause: "The address gives something other than a web page",
    advice: "List the page that links to it. Of documents, only PDFs can be checked.",
  },
  "not-pdf": {
    status: "failed",
    cause: "The address should give a PDF, but gives something else",
    advice: "Open it in a browser. A link to a removed file often leads to an error page.",
  },
  "document-locked": {
    status: "blocked",
    cause: "The PDF needs a password or a certificate to be opened",
    advice: "Scan a copy that has none.",
  },
  "document-broken": {
    status: "failed",
    cause: "The PDF is damaged, and could not be read",
    advice: "Export it again, or upload it again if it was cut short.",
  },
  "document-too-large": {
    status: "failed",
    cause: "The PDF is too large to be checked",
    advice: "Compress its pictures or split it: it is slow to download for visitors too.",
  },
  "document-too-complex": {
    status: "failed",
    cause: "Reading the PDF took too much time or memory",
    advice: "Raise the page timeout if time ran out. Otherwise, split the file.",
  },
  "empty-page": {
    status: "failed",
    cause: "The page showed nothing",
    advice: "If it renders late, add a “Wait for:” line or TIME:N to the request.",
  },
  "load-timeout": {
    status: "failed",
    cause: "The page did not finish loading in time",
    advice: "Scan again later, or raise the page timeout.",
  },
  "too-large": {
    status: "failed",
    cause: "The page's HTML is too large, or has no end",
    advice: "Split the page, or list a smaller one that uses the same template.",
  },
  unresponsive: {
    status: "failed",
    cause: "A script on the page ran without end",
    advice: "Have the script corrected: the page freezes for visitors too.",
  },
  crashed: {
    status: "failed",
    cause: "The browser crashed on this page, twice",
    advice: "Scan it again by itself. If it crashes again, the page may use too much memory.",
  },
  "page-replaced": {
    status: "failed",
    cause: "The page replaced its own document while it was being audited, twice",
    advice: "List the page that it changes to, or add TIME:N to the request.",
  },
  "internal-error": {
    status: "failed",
    cause: "a11y-quorum itself failed on this page",
    advice: "The site is not at fault. Please report this as a bug, with the page's address.",
  },
  "wait-for-timeout": {
    status: "failed",
    cause: "Nothing on the page came to match the “Wait for:” selector",
    advice: "Correct the selector, or scan this page without it.",
  },
  "bad-selector": {
    status: "failed",
    cause: "An “Exclude:” or “Wait for:” line is not a valid CSS selector",
    advice: "Correct that line of the request.",
  },
  "audit-failed": {
    status: "failed",
    cause: "The page loaded, but no engine could audit it",
    advice: "Raise the page timeout if the engines ran out of time; otherwise report a bug.",
  },
  incomplete: {
    status: "partial",
    cause: "Some of the audit did not finish",
    advice: "The other results stand. Raise the page timeout if time ran out.",
  },
  covered: {
    status: "partial",
    cause: "A dialog covered the page, and could not be closed without accepting something",
    advice: "Only the dialog was audited. Give it a way to decline, or scan a copy without it.",
  },
  duplicate: {
    status: "skipped",
    cause: "The address leads to a page that is scanned under another URL",
    advice: "Nothing is missing, and this URL can be removed from the request.",
  },
  "journey-failed": {
    status: "failed",
    cause: "The journey did not get this far",
    advice: "Correct the step, or the page.",
  },
  interrupted: {
    status: "skipped",
    cause: "The scan was stopped before this page was done",
    advice: "Scan again.",
  },
  "scan-timeout": {
    status: "skipped",
    cause: "The scan reached its time limit before this page was done",
    advice: "Ask for fewer pages or engines, or raise the scanTimeoutMinutes setting.",
  },
  "not-run": {
    status: "skipped",
    cause: "The job that had this page ended without a result",
    advice: "Run the scan again.",
  },
} satisfies Record<string, Problem>;

export type ProblemCode = keyof typeof PROBLEMS;

export function explain(
  code: ProblemCode,
  detail?: string,
): Pick<Page, "status" | "code" | "reason"> {
  const { status, cause, advice } = PROBLEMS[code];
  const aside = detail ? ` (${detail.slice(0, 600).replace(/\.$/, "")})` : "";
  return { status, code, reason: `${cause}${aside}. ${advice}` };
}

/** What was loaded is not the page that was asked for. */
export class PageProblem extends Error {
  override name = "PageProblem";
  readonly code: ProblemCode;
  readonly detail: string | undefined;
  /** Set for a fault that may pass: how long to wait before the one retry. */
  readonly retryAfterMs: number | undefined;

  constructor(code: ProblemCode, detail?: string, retryAfterMs?: number) {
    super(explain(code, detail).reason ?? code);
    this.code = code;
    this.detail = detail;
    this.retryAfterMs = retryAfterMs;
  }
}
