const ISSUE = /(?<!\S)(?:#|issue[ -]#?)(\d+)/i;

/**
 * Whether a scan fits a search. Every word must appear in the scan's words, where an address stands
 * for its site. "#7" and "issue 7" mean that issue alone.
 */
export function matcher(query: string): (words: string, issue: string) => boolean {
  const wanted = ISSUE.exec(query)?.[1];
  const spellings = query
    .replace(ISSUE, "")
    .split(/\s+/)
    .map((word) => [fold(word), ...siteIn(word)]);
  return (words, issue) => {
    const text = fold(`${words} issue ${issue}`);
    const hasWords = spellings.every((each) => each.some((word) => text.includes(word)));
    return hasWords && (!wanted || wanted === issue);
  };
}

/** The host in punycode, without `www`. */
function siteIn(word: string): string[] {
  const url = word.includes("://") ? word : word.includes(".") ? `https://${word}` : "";
  const site = URL.parse(url)?.hostname.replace(/^www\.|\.$/g, "");
  return site ? [site] : [];
}

function fold(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}
