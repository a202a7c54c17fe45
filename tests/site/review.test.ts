import { expect, test } from "vitest";
import { reviewUrls, skipProblem } from "../../src/site/form/review.ts";

const SITE = "https://example.org/";

test.each(["Pages: 50", "Viewport: both", "WCAG: 2.1", "Skip: /old", `Skip: ${SITE}old`])(
  "%j among the form's URLs is kept as a setting",
  (line) => {
    expect(reviewUrls(`${SITE}\n${line}`, [])).toEqual({
      urls: [SITE],
      rejected: [],
      settingLines: [line],
    });
  },
);

test.each([
  ["Pages: 0", /whole number/],
  ["Viewport: tablet", /desktop, mobile, both/],
  ["Skip: https://example.com/old", /Skip takes a path/],
  ["Note: urgent", /neither a URL nor a setting/],
  ["report.pdf", /known host name/],
])("%j among the form's URLs is rejected with its own reason", (input, reason) => {
  expect(reviewUrls(`${SITE}\n${input}`, [])).toEqual({
    urls: [SITE],
    rejected: [{ input, reason: expect.stringMatching(reason) }],
    settingLines: [],
  });
});

test("paths to skip must be paths, or addresses of the site", () => {
  expect(skipProblem(`/a, *.php\n${SITE}b`, [SITE])).toBeUndefined();
  expect(skipProblem("/a\narchive", [SITE])).toMatch(/"archive" is not a path/);
});
