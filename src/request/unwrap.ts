/** Services that put their own address around a link, and the parameters that hold the link. */
const WRAPPERS = [
  { at: /^(www\.)?google\.(com?\.)?[a-z]{2,3}\/url$/, keys: ["q", "url"] },
  { at: /\.safelinks\.protection\.(outlook\.com|office365\.us)\//, keys: ["url"] },
  { at: /^statics\.teams\.cdn\.office\.net\/evergreen-assets\/safelinks\//, keys: ["url"] },
];

const MAX_NESTING = 5;

/** The address inside Google's and Outlook's redirects. Each forwarding of a mail adds one. */
export function unwrap(address: string, depth = 0): string {
  const url = URL.parse(address);
  if (!url || depth === MAX_NESTING) return address;
  const { hostname, pathname, searchParams } = url;
  const wrapper = WRAPPERS.find(({ at }) => at.test(hostname + pathname));
  const inner = wrapper?.keys
    .map((key) => searchParams.get(key) ?? "")
    .find((value) => /^[a-z]+:/i.test(value));
  return inner ? unwrap(inner, depth + 1) : address;
}
