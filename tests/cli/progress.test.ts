import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { showProgress } from "../../src/cli/progress.ts";
import { startDebugLog, stopDebugLog } from "../../src/model/debug-log.ts";
import { audited, missed, onDay } from "../support/results.ts";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => {
  vi.useRealTimers();
  stopDebugLog();
});

/** A scan that has begun, and what a person sees of it. */
function begin(total: number, terminal = {}, env = {}) {
  const written: string[] = [];
  const output = { isTTY: true, columns: 80, ...terminal, write: (text) => written.push(text) };
  const progress = showProgress(output, env);
  let done = 0;
  progress.onBegin?.(total);
  return {
    written,
    screen: () =>
      written
        .join("")
        .split("\n")
        .map((line) => line.split("\r\x1b[K").at(-1)),
    finish(pages: number, secondsEach: number, page = audited("/a")) {
      for (let each = 0; each < pages; each++) {
        vi.advanceTimersByTime(secondsEach * 1000);
        progress.onPage?.(page, ++done, total);
        vi.advanceTimersByTime(0);
      }
    },
    end: () => progress.onEnd?.(),
  };
}

test.each([
  [0, 1, 80, "0 of 1 page done"],
  [2, 20, 80, "2 of 20 pages done"],
  [3, 5, 80, "3 of 5 pages done, about 20 seconds left"],
  [3, 20, 80, "3 of 20 pages done, about 3 minutes left"],
  [3, 723, 80, "3 of 723 pages done, about 2 hours left"],
  [3, 5000, 80, "3 of 5,000 pages done, about 13 hours 53 minutes left"],
  [3, 3, 80, "3 of 3 pages done"],
  [3, 20, 0, "3 of 20 pages done, about 3 minutes left"],
  [3, 20, 40, "3/20, about 3 minutes left"],
  [3, 20, 20, "3/20"],
])("after %i of %i pages of ten seconds, %i columns show %j", (done, total, columns, line) => {
  const scan = begin(total, { columns });
  scan.finish(done, 10);
  expect(scan.screen()).toEqual([line]);
});

test("a page with a problem stays above the line, and the end leaves a whole line", () => {
  const scan = begin(3);
  scan.finish(1, 1);
  scan.finish(1, 1, missed("/b"));
  const problem = "2/3 blocked (bot-challenge) https://example.org/b";
  expect(scan.screen()).toEqual([problem, "2 of 3 pages done"]);
  scan.finish(1, 1);
  scan.end();
  vi.runAllTimers();
  expect(scan.screen()).toEqual([problem, "3 of 3 pages done in 3 seconds", ""]);
});

test("quick pages change the line every five seconds, and a slow one leaves it right and still", () => {
  const scan = begin(200);
  scan.finish(110, 0.1);
  expect(scan.written).toHaveLength(3);
  vi.advanceTimersByTime(60_000);
  expect(scan.written).toHaveLength(4);
  expect(scan.screen()).toEqual(["110 of 200 pages done, about 9 seconds left"]);
});

test("a scan that fails before it begins prints nothing", () => {
  const write = vi.fn();
  showProgress({ isTTY: true, write }, {}).onEnd?.();
  expect(write).not.toHaveBeenCalled();
});

test.each([
  ["a pipe", { isTTY: false }, {}],
  ["a dumb terminal", {}, { TERM: "dumb" }],
  ["a CI job's terminal", {}, { CI: "true" }],
  ["the debug log", {}, {}],
])("%s gets a plain line for each page", (name, terminal, env) => {
  if (name === "the debug log") startDebugLog(() => {});
  const scan = begin(10, terminal, env);
  scan.finish(1, 1);
  scan.finish(1, 1, audited("/b", [], { carriedOverFrom: onDay(1) }));
  scan.finish(1, 1, missed("/c"));
  scan.end();
  expect(scan.written).toEqual([
    " 1/10 scanned https://example.org/a\n",
    " 2/10 unchanged https://example.org/b\n",
    " 3/10 blocked (bot-challenge) https://example.org/c\n",
  ]);
});
