import { expect, test } from "vitest";
import { problemOf } from "../../src/browser/problem-of.ts";
import { TabGoneError } from "../../src/browser/tab.ts";

test.each([
  [new TabGoneError("The browser tab crashed."), "crashed"],
  [new Error("cdpSession.send: Target page, context or browser has been closed"), "crashed"],
  [
    new Error("Protocol error (DOM.resolveNode): Cannot find context with specified id"),
    "page-replaced",
  ],
  [new TypeError("Cannot read properties of undefined"), "internal-error"],
])("%s is %s", (error, code) => expect(problemOf(error).code).toBe(code));
