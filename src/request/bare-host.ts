import tlds from "tlds" with { type: "json" };

const HOST =
  /^[\p{L}\p{M}\p{N}-]{1,63}(?:\.[\p{L}\p{M}\p{N}-]{1,63}){0,10}(?=(?::\d+)?(?:[/?#]|$))/u;
const IPV4 = /^\d{1,3}(\.\d{1,3}){3}$/;

const TOP_LEVEL_DOMAINS = new Set([...tlds, "example", "test", "local", "localhost", "internal"]);
const COUNTRY_OR_PUNYCODE = /^(\p{Ll}{2}|xn--.+)$/u;
/** Some are top-level domains too, but far more often the end of a file's name. */
const FILE_ENDING =
  /^(js|ts|md|py|rb|sh|cs|db|gz|jsx|tsx|json|s?css|html?|php|aspx?|xml|ya?ml|txt|csv|pdf|docx?|png|jpe?g|svg|zip|mov|map|java)$/i;
/** As in `gov.md` and `example.com.py`. */
const UNDER_COUNTRY = /(^|\.)(gov|com|org|net|edu)\.(md|py|sh)$/i;
const SOFTWARE_NAME = /^(?:(?:ASP|VB|ADO)\.N(?:ET|et)|\p{Lu}\w*\.js)(?![\w.])/u;

/**
 * Whether a word without a scheme is a web address. It is `sure` with `www.`, a port or a path, and
 * `likely` if it is a name such as example.org or GOV.UK, which prose may mention in passing.
 */
export function bareAddress(word: string): "sure" | "likely" | null {
  const host = HOST.exec(word)?.[0];
  if (!host || isSoftwareName(word)) return null;
  const labels = host.split(".");
  if (labels.length > 2 && labels[0]?.toLowerCase() === "www") return "sure";
  const hasMore = word.length > host.length;
  const ending = labels.length > 1 ? (labels.at(-1) ?? "") : "";
  if (FILE_ENDING.test(ending) && !UNDER_COUNTRY.test(host)) return null;
  const isKnown =
    host.toLowerCase() === "localhost" ||
    IPV4.test(host) ||
    isTopLevelDomain(ending.toLowerCase()) ||
    COUNTRY_OR_PUNYCODE.test(ending);
  if (isKnown) return hasMore && !/\p{Lu}/u.test(ending) ? "sure" : "likely";
  return hasMore && /^\p{Ll}{3,}$/u.test(ending) ? "likely" : null;
}

/** Whether a host's name may be somewhere in a word, as in `Site:example.org` or `example.sh`. */
export function holdsHostName(word: string): boolean {
  return word.split(/[^\p{L}\p{M}\p{N}.-]+|\.{2,}/u).some((part) => {
    const name = part.replace(/^\.|\.$/g, "");
    return bareAddress(name) || isTopLevelDomain(/^[^\p{Lu}]+\.(\w+)$/u.exec(name)?.[1] ?? "");
  });
}

export function isSoftwareName(word: string): boolean {
  return SOFTWARE_NAME.test(word);
}

function isTopLevelDomain(ending: string): boolean {
  return TOP_LEVEL_DOMAINS.has(ending);
}
