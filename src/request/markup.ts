// Markdown parsers take quadratic time on some input, and rewrite the `_` and `*` of addresses and
// selectors. No pattern here can run past the next opening mark of its kind, so all stay linear.

const IMAGE = /!\[[^[\]\n]*\]\([^()\n]*\)|<(?:img|source|video)\b[^<>]*>/gi;
const LINK_TEXT = /\[[^[\]\n]*\]\((?=<?(?:[a-z]{1,20}:|www\.))/gi;
const ANCHOR = /<a\s([^<>]*)>[^<]*/gi;
const HREF = /href=(?:"([^"\n]*)"|'([^'\n]*)'|["']?([^\s"']*))/i;
const PLAIN_TAG = /<\/?[a-z]{1,7}\d?\/?>/gi;
const IN_ANGLE_BRACKETS = /<(https?:\/\/[^<>\n]*)>/gi;

export function withoutComments(text: string): string {
  return text.replace(/<!--[\s\S]*?(-->|$)/g, (comment, end) => (end ? "" : comment));
}

/** Text without its images, and with each link's target in the place of the link. */
export function withoutMarkup(text: string): string {
  return text
    .replace(IMAGE, " ")
    .replace(LINK_TEXT, " (")
    .replace(ANCHOR, (_, attributes) => ` <${HREF.exec(attributes)?.slice(1).join("") ?? ""}> `)
    .replace(PLAIN_TAG, " ")
    .replace(IN_ANGLE_BRACKETS, (_, address) => `<${withSpacesEncoded(address.trim())}>`)
    .replace(/&(amp|#0?38|#x26);/gi, "&")
    .replace(/&(nbsp|lt|gt|quot);/gi, " ")
    .replace(/\\([_*~#&()[\]])/g, "$1");
}

function withSpacesEncoded(address: string): string {
  const isOnePath = /^https?:\/\/[^/ ]+\/[^ ]/i.test(address) && !/ (https?:|www\.)/i.test(address);
  return isOnePath ? address.replaceAll(" ", "%20") : address;
}
