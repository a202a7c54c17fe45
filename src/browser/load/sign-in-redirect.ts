import { siteOf } from "../../request/site-of.ts";
import type { Appearance } from "./blocked-page.page.ts";

const SIGN_IN_ADDRESS =
  /(^|[/._#-])(log-?(in|on)|sign[-_]?(in|on)|sso|saml2?|oauth2?|auth|authori[sz]e|authenticate|adfs|connexion|anmeld(en|ung)|inloggen)($|[/._?-])/i;
const SIGN_IN_WORDS =
  /\b(log ?(in|on)|sign[ -]?(in|on)|connexion|anmeld(en|ung)|inloggen|iniciar sesión)\b/i;

/** Whether the page that was asked for has led, by way of these addresses, to a sign-in page. */
export function isSignInRedirect(asked: string, route: string[], page: Appearance): boolean {
  const [from, to] = [placeOf(asked), placeOf(page.address)];
  // Someone who lists the sign-in page wants it audited.
  if (from === to || SIGN_IN_ADDRESS.test(from)) return false;
  const isElsewhere = siteOf(asked) !== siteOf(page.address);
  if (isElsewhere && [...route, page.address].some(asksProvider)) return true;
  const addressSaysSo = SIGN_IN_ADDRESS.test(to);
  const wordsSaySo = SIGN_IN_WORDS.test(`${page.title} ${page.heading}`);
  const asksWho = page.password || page.identity;
  const isBare = page.shortText !== null && page.links < 7;
  if (isElsewhere && isBare && page.fields > 0 && (wordsSaySo || leadsBack(page.address, asked)))
    return true;
  const signs = [addressSaysSo, wordsSaySo, asksWho, isBare];
  return (addressSaysSo || asksWho) && signs.filter(Boolean).length >= 2;
}

/** A request of OAuth, OpenID Connect, SAML or WS-Federation. */
function asksProvider(address: string): boolean {
  const has = (name: string): boolean => URL.parse(address)?.searchParams.has(name) ?? false;
  const isOAuth =
    has("client_id") && ["redirect_uri", "response_type", "request_uri", "state"].some(has);
  return isOAuth || has("SAMLRequest") || has("wtrealm");
}

function leadsBack(address: string, asked: string): boolean {
  const values = [...new URL(address).searchParams.values()];
  return values.some((value) => URL.parse(value)?.origin === new URL(asked).origin);
}

function placeOf(address: string): string {
  const { pathname, hash } = new URL(address);
  return siteOf(address) + pathname.replace(/\/$/, "") + hash;
}
