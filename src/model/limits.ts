// Free of zod and Node, so that the request form can import it.

/** The most pages that one scan finds and audits. A list of URLs has the lower limit `MAX_URLS`. */
export const MAX_PAGES = 5000;

/** The most characters of an element's HTML that a finding shows. */
export const SNIPPET_LENGTH = 600;
