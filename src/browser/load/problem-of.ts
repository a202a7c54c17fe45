import { InputError, messageOf } from "../../model/errors.ts";
import { TabGoneError } from "../chrome/tab.ts";
import { TimeoutError } from "../deadline.ts";
import { PageProblem } from "./problems.ts";

/** Playwright may reject a command with these before it tells us that the tab has gone. */
const BROWSER_GONE = /(target|page|browser|session)\b.*\b(closed|crashed)|Target\.create/i;
const DOCUMENT_GONE = /find context|context was destroyed|Could not find object|target navigated/i;

/** Says whose fault an error was: the page's, the browser's or our own. */
export function problemOf(error: unknown): PageProblem {
  if (error instanceof PageProblem) return error;
  const message = messageOf(error);
  // Outside a page, a timeout is a frozen browser, and an input error one that did not restart.
  const isBrowsers = [TabGoneError, TimeoutError, InputError].some((kind) => error instanceof kind);
  if (isBrowsers || BROWSER_GONE.test(message)) return new PageProblem("crashed", message, 0);
  if (DOCUMENT_GONE.test(message)) return new PageProblem("page-replaced", undefined, 0);
  return new PageProblem("internal-error", message, 0);
}
