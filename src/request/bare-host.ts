const HOST = /^[\p{L}\p{N}-]{1,63}(?:\.[\p{L}\p{N}-]{1,63}){0,10}(?=(?::\d+)?(?:[/?#]|$))/u;
const IPV4 = /^\d{1,3}(\.\d{1,3}){3}$/;

/** Endings that make a word a host name. Any other two letters are taken for a country's. */
const COMMON_ENDING =
  /^(com|org|net|gov|edu|mil|int|info|biz|app|dev|scot|wales|cymru|london|gal|cat|eus|swiss|museum|coop|ngo|example|test|local|localhost|internal|xn--.+|\p{Ll}{2})$/u;
const FILE_ENDING =
  /^(js|ts|md|py|rb|sh|cs|db|gz|jsx|tsx|json|s?css|html?|php|aspx?|xml|ya?ml|txt|csv|pdf|docx?|png|jpe?g|svg|zip)$/;

/**
 * Whether a word without a scheme is a web address. It is `sure` with `www.`, a port or a path, and
 * `likely` if it is only a name such as example.org, which prose may mention in passing.
 */
export function bareAddress(word: string): "sure" | "likely" | null {
  const host = HOST.exec(word)?.[0];
  if (!host) return null;
  const labels = host.split(".");
  if (labels.length > 2 && labels[0]?.toLowerCase() === "www") return "sure";
  const hasMore = word.length > host.length;
  const ending = labels.length > 1 ? (labels.at(-1) ?? "") : "";
  if (FILE_ENDING.test(ending)) return null;
  if (host === "localhost" || IPV4.test(host) || COMMON_ENDING.test(ending)) {
    return hasMore ? "sure" : "likely";
  }
  return hasMore && /^\p{Ll}{3,}$/u.test(ending) ? "likely" : null;
}
