// What csstree-validator would call an error, though it is sound CSS.
import { createRequire } from "node:module";
import { fork, type Lexer } from "css-tree";

const require = createRequire(import.meta.url);

let newest: Lexer | undefined;

/** Knows the grammars of the current drafts. It is slow to build, so only errors are put to it. */
export function newestLexer(): Lexer {
  newest ??= fork(require("@csstools/css-syntax-patches-for-csstree").next).lexer;
  return newest;
}

/** A browser's own extension, which no standard describes. */
const VENDOR_PREFIX = /(^|[^\w-])-[a-z]+-[a-z]/i;

/** Functions whose result is known only in the browser, and relative colours. */
const UNKNOWN_UNTIL_USED =
  /(^|[^\w-])(var|env|attr|if|--[\w-]{1,100}|calc-size|sibling-(index|count)|progress|random)\(|\(\s*from\s/i;

export function hasVendorPrefix(text: string): boolean {
  return VENDOR_PREFIX.test(text);
}

export function isBeyondGrammar(value: string): boolean {
  return hasVendorPrefix(value) || UNKNOWN_UNTIL_USED.test(value);
}

/** Their blocks hold whatever the block around them may hold. */
export const GROUPING_AT_RULES: ReadonlySet<string> = new Set([
  "media",
  "supports",
  "container",
  "layer",
  "starting-style",
]);

/** Their blocks hold ordinary properties. */
export const STYLING_AT_RULES: ReadonlySet<string> = new Set(["scope", "position-try"]);

/** Sound, but the grammars lack them, or lack what goes in them. */
export const UNCHECKED_AT_RULES: ReadonlySet<string> = new Set([
  "page",
  "font-feature-values",
  "function",
  "custom-media",
  "color-profile",
]);
