/** Markdown may have put a backslash before an underscore. */
const LONG_WORD = /[A-Za-z\d](?:[A-Za-z\d+_-]|\\_){19,}/g;
/** A hash or a UUID, which page addresses often hold and which no provider claims. */
const HEXADECIMAL = /^[\da-f-]+$/i;
/** Words and numbers have few of these: a capital after a small letter, or a digit beside a letter. */
const IRREGULARITY = /[a-z](?=[A-Z\d])|[A-Z](?=\d)|\d(?=[A-Za-z])/g;
const CHARACTERS_PER_IRREGULARITY = 7;

/**
 * Text in which all that looks like a key or token is cut to its start. GitHub's push protection
 * refuses a file that holds one, even the public key of a map in a page's markup.
 */
export function shortenKeys(text: string): string {
  return text.replace(LONG_WORD, (word) =>
    looksRandom(word) ? `${/^[A-Za-z\d]{1,6}/.exec(word)?.[0]}…` : word,
  );
}

function looksRandom(word: string): boolean {
  if (HEXADECIMAL.test(word)) return false;
  // Many keys are capitals alone, or end in a long hash.
  if (/[A-Z\d]{20}|[\da-f]{32}/.test(word) || /^(AIza|eyJ)/.test(word)) return true;
  const longParts = word.split(/[\\_-]/).filter((part) => part.length >= 12);
  return longParts.some((part) => {
    const irregularities = part.match(IRREGULARITY)?.length ?? 0;
    return irregularities >= 4 && irregularities * CHARACTERS_PER_IRREGULARITY >= part.length;
  });
}
