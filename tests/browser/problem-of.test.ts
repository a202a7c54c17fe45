import { expect, test } from "vitest";
import { TabGoneError } from "../../src/browser/chrome/tab.ts";
import { problemOf } from "../../src/browser/load/problem-of.ts";

test.each([
  [new TabGoneError("The browser tab crashed."), "crashed"],
  [new Error("cdpSession.send: Target page, context or browser has been closed"), "crashed"],
  [
    new Error("Protocol error (DOM.resolveNode): Cannot find context with specified id"),
    "page-replaced",
  ],
  [new TypeError("Cannot read properties of undefined"), "internal-error"],
])("%s is %s", (error, code) => expect(problemOf(error).code).toBe(code));
