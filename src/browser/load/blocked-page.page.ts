import { queryDeep } from "../dom/traversal.page.ts";
import { isVisible } from "../dom/visible.page.ts";

/** Marks that only the interstitial pages of bot-management products carry. */
const CHALLENGE_MARKS = [
  "form[action*='__cf_chl'], #challenge-running, #cf-challenge-running, #cf-error-details",
  "#px-captcha, #sec-if-cpt-container, #anubis_challenge, form[action*='validateCaptcha']",
  "iframe[src*='captcha-delivery.com'], iframe[src*='_Incapsula_Resource']",
].join(",");
const DETAIL_FIELDS = "[type=email], [type=tel], [type=password], [type=search], select, textarea";
const IDENTITY_FIELDS =
  "[autocomplete~=username i], [autocomplete~=webauthn i], [autocomplete~=one-time-code i]";
const CAPTCHA_WIDGETS = ".g-recaptcha, .h-captcha, .cf-turnstile, iframe[src*='captcha']";

/** Enough about a page to tell a bot check or a sign-in page from content. */
export interface Appearance {
  address: string;
  title: string;
  heading: string;
  /** Its text, if it has as little as an interstitial does. */
  shortText: string | null;
  links: number;
  fields: number;
  password: boolean;
  /** It has a field that its markup ties to signing in, such as for a user name or a one-time code. */
  identity: boolean;
  /** It has a field for something other than a puzzle's answer, such as an email address. */
  asksForDetails: boolean;
  challengeMark: boolean;
  captcha: boolean;
  /** Its scripts were to fill it, and did not. */
  blank: boolean;
  /** It is a PDF that the server calls HTML. */
  isPdf: boolean;
}

export function describePage(): Appearance {
  const { body } = document;
  const small = !body?.getElementsByTagName("*").item(400);
  const text = small ? (body?.innerText ?? "").replace(/\s+/g, " ").trim() : null;
  const fields = queryDeep("input, select, textarea").filter(isVisible);
  return {
    address: location.href,
    title: document.title.slice(0, 300).toWellFormed(),
    heading: document.querySelector("h1, h2")?.textContent?.trim().slice(0, 300) ?? "",
    shortText: text !== null && text.length < 1200 ? text : null,
    links: document.links.length,
    fields: fields.filter((field) => !field.matches("[type=checkbox], [type=submit]")).length,
    password: fields.some((field) => field.matches("[type=password]")),
    identity: fields.some((field) => field.matches(IDENTITY_FIELDS)),
    asksForDetails: fields.some((field) => field.matches(DETAIL_FIELDS)),
    challengeMark: document.querySelector(CHALLENGE_MARKS) !== null,
    captcha: document.querySelector(CAPTCHA_WIDGETS) !== null,
    isPdf: /^\s*%PDF-\d/.test(body?.firstChild?.nodeValue ?? "") && !document.doctype,
    blank: text === "" && isBlank(),
  };
}

function isBlank(): boolean {
  if (document.querySelector("meta[http-equiv=refresh i]")) return false;
  const content = "body :not(div, span, main, script, style, noscript, link, template), [role]";
  if (queryDeep(content).length > 0 || queryDeep("*").some(({ shadowRoot }) => shadowRoot))
    return false;
  const hasMarkup = document.doctype !== null || document.querySelector("head *, body *") !== null;
  return document.scripts.length > 0 || !hasMarkup;
}
