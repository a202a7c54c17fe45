const TOKEN_NAME =
  "[\\w.$-]{0,40}(?:nonce|csrf|xsrf|token|form_build_id|__viewstate|__eventvalidation)[\\w.$-]{0,40}";
const NAMED = new RegExp(`^${TOKEN_NAME}$`, "i");
/** As in an address, a script or JSON: `_wpnonce=…`, `"csrfToken": "…"`, `'nonce-…'`. */
const ASSIGNED =
  /((?:nonce|csrf|xsrf|token)[\w-]{0,20}\\?["']?\s?[:=]\s?\\?["']?|'nonce-)[\w+/=%.~-]{8,}/gi;

export function withoutTokens(text: string): string {
  return text.replace(ASSIGNED, "$1");
}

/** An element's attributes, without the values that differ on every visit and that nobody sees. */
export function lastingAttributes(tag: string, attributes: Map<string, string>): string[] {
  const isHidden = tag === "INPUT" && attributes.get("type")?.toLowerCase() === "hidden";
  const isToken = tag === "META" && NAMED.test(attributes.get("name") ?? "");
  return [...attributes].map(([name, value]) => {
    const isPassing =
      NAMED.test(name) || (isHidden && name === "value") || (isToken && name === "content");
    return isPassing ? name : `${name}=${withoutTokens(value)}`;
  });
}
