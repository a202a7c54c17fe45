/** A browser's URL as RFC 3986 wants it: browsers leave `|`, `^`, brackets and a lone `%` alone. */
export function asUri(url: string): string {
  const [, origin = "", rest = ""] = /^(\w+:\/\/[^/]*)?(.*)$/s.exec(url.toWellFormed()) ?? [];
  const forbidden = /[^\w\-.~:/?#@!$&'()*+,;=%]|%(?![0-9a-f]{2})/giu;
  const [address, ...fragment] = rest.replace(forbidden, encodeURIComponent).split("#");
  return `${origin}${address}${fragment.length > 0 ? "#" : ""}${fragment.join("%23")}`;
}
