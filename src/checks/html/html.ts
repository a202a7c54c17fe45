import { versionOf } from "../../engines/engine.ts";
import type { Cap } from "../../model/page.ts";
import type { Check, CheckOutput } from "../check.ts";
import {
  isTooLarge,
  MAX_SOURCE_BYTES,
  type PageSource,
  readPageSource,
} from "../validation/page-source.ts";
import { capOn, toResults } from "../validation/results.ts";
import { Checker, type Message } from "./checker.ts";
import { findJava, OLDEST_JAVA } from "./java.ts";
import { mistakesOf } from "./mistakes.ts";

/** The checker's own limit. */
const MAX_MESSAGES = 1000;

const NO_JAVA = `It needs Java ${OLDEST_JAVA} or newer: install it from https://adoptium.net/ or your package manager, then put it on the PATH or set JAVA_HOME.`;

/** Validates each page's served source with the Nu Html Checker. */
export function htmlCheck(): Check {
  const starting = findJava().then((java) => (java ? new Checker(java) : undefined));
  return {
    version: versionOf("vnu-jar"),
    oncePerPage: true,
    inBackground: true,
    async run({ tab }) {
      const checker = await starting;
      if (!checker) return { unavailable: NO_JAVA };
      return validate(await readPageSource(tab.traffic), checker);
    },
    close: async () => (await starting)?.close(),
  };
}

async function validate(page: PageSource, checker: Checker): Promise<CheckOutput> {
  if (isTooLarge(page.source.text)) {
    const note = `The page's HTML is over ${MAX_SOURCE_BYTES / 1e6} MB, and was not validated.`;
    return { caps: [capOn("html", MAX_SOURCE_BYTES, note)] };
  }
  const messages = await checker.check(page);
  const failure = messages.find(({ type }) => type === "non-document-error");
  if (failure) throw new Error(`The HTML checker failed: ${failure.message}`);
  return { sourceResults: toResults(mistakesOf(messages, page.source)), caps: capsOf(messages) };
}

function capsOf(messages: Message[]): Cap[] {
  const fatal = messages.find(({ subType }) => subType === "fatal");
  if (!fatal) return [];
  const note = fatal.message.startsWith("Too many messages")
    ? `HTML validation stopped after ${MAX_MESSAGES} messages.`
    : "HTML validation stopped at an error that the checker cannot read past.";
  return [capOn("html", MAX_MESSAGES, note)];
}
