import type { Frame } from "../chrome/frame.ts";
import { pageScript } from "../chrome/page-script.ts";
import type { DocumentLoad } from "../chrome/traffic.ts";
import type { Appearance } from "./blocked-page.page.ts";
import { PageProblem } from "./problems.ts";
import { isSignInRedirect } from "./sign-in-redirect.ts";

export type { Appearance };

const script = pageScript<typeof import("./blocked-page.page.ts")>("blocked-page");

/** A title or heading that only a bot check has. */
const CHALLENGE_TITLE =
  /^\W*(attention required! \| cloudflare|access to this page has been denied|(human|bot) verification|robot check|ddos-guard|vercel security checkpoint|making sure you're not a bot)\W*$/i;
/** Bot checks use these, and so do ordinary pages. */
const AMBIGUOUS_TITLE =
  /^\W*(just a moment|one more step|attention required|pardon our interruption|request rejected|security check(point)?|are you a (robot|human))\W*$/i;
const BOT_WORDS = /\b(a bot|captcha|ray id|support id|security check to|your browser)\b/i;
const REFUSING_STATUSES = [403, 429, 503];
const CHALLENGE_TEXT =
  /(verif(y|ying)|confirm|prove|check(ing)?)( that)? you('re| are) (a human|human|not a (ro)?bot)|checking (your browser|if the site connection is secure)|enable javascript and cookies to continue|unusual traffic from your|incapsula incident|the requested url was rejected|press (&|and) hold to|you don't have permission to access .{0,300}reference #/i;

export function readAppearance(frame: Frame): Promise<Appearance> {
  return frame.call(script, "describePage");
}

/** A bot check or a sign-in page that stands where the requested page should be. */
export function problemWithAppearance(
  url: string,
  page: Appearance,
  load: DocumentLoad,
  route: string[],
): PageProblem | undefined {
  if (page.isPdf) return new PageProblem("not-html", "a PDF");
  const announced = "cf-mitigated" in load.headers || "x-amzn-waf-action" in load.headers;
  if (announced || isChallenge(page, load.status ?? 0))
    return new PageProblem("bot-challenge", `HTTP ${load.status}`);
  if (isSignInRedirect(url, route, page)) {
    const { origin, pathname } = new URL(page.address);
    return new PageProblem("sign-in", `it redirects to ${origin}${pathname}`);
  }
  return undefined;
}

// An article about bot checks, or a contact form with a CAPTCHA, uses the same words. An
// interstitial has next to nothing else.
function isChallenge(page: Appearance, status: number): boolean {
  const { shortText, title, heading } = page;
  if (shortText === null || page.links > 6 || page.fields > 1 || page.asksForDetails) return false;
  if (page.challengeMark || (page.captcha && page.fields === 0 && shortText.length < 400))
    return true;
  const isTitled = (pattern: RegExp): boolean => pattern.test(title) || pattern.test(heading);
  const saysNothingElse = page.links + page.fields === 0 && shortText.replace(heading, "") === "";
  const secondSign =
    page.captcha ||
    REFUSING_STATUSES.includes(status) ||
    saysNothingElse ||
    BOT_WORDS.test(shortText);
  return (
    isTitled(CHALLENGE_TITLE) ||
    (isTitled(AMBIGUOUS_TITLE) && secondSign) ||
    (shortText.length < 600 && CHALLENGE_TEXT.test(shortText.replaceAll("’", "'")))
  );
}
