// Free of zod and Node, so that the request form can import it.

/** The most pages that one scan finds and audits. A list of URLs has the lower limit `MAX_URLS`. */
export const MAX_PAGES = 5000;

/** The most characters of an element's HTML that a finding shows. */
export const SNIPPET_LENGTH = 600;

export const ANSWERS_FILE = "a11y-quorum.answers.json";
export const MAX_ANSWERS_MEGABYTES = 20;
/** In characters: a person's note or description, and the address of their own finding. */
export const LONGEST_NOTE = 10_000;
export const LONGEST_OWN_URL = 2000;
