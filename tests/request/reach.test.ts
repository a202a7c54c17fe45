import { expect, test } from "vitest";
import { Settings } from "../../src/model/settings.ts";
import { keepsPage } from "../../src/request/globs.ts";
import { parseIssue } from "../../src/request/issue.ts";
import { pageUrlsOf, withJourneys } from "../../src/request/journeys.ts";

const PAGES = "https://www.example.org/\nhttps://www.example.org/bins";
const STEPS = ["go to https://www.example.org/apply", 'click "Start"', 'audit "First step"'];

const read = (text: string) => parseIssue({ title: "SCAN: Town", body: `${PAGES}\n${text}` });

test.each([
  ["Profile: staff", { profile: "staff" }],
  ["**Profile: staff**", { profile: "staff" }],
  ["1. __profile:__ `staff_2`", { profile: "staff_2" }],
  ["Journey: apply\r\n- Journey : pay", { journeys: [{ name: "apply" }, { name: "pay" }] }],
  ["Only: /news/**, /events\nOnly: *.php", { only: ["/news/**", "/events", "*.php"] }],
  ["Skip:**/print.html", { skip: ["**/print.html"] }],
  ["**Skip:** /a\\_b/\\*\\*", { skip: ["/a_b/**"] }],
  ["Skip: https://www.example.org/archive", { skip: ["/archive"] }],
  ["Skip: /a, example.org/old/** (too old)", { skip: ["/a", "/old/"] }],
  ["Skip:\n- /a\n- https://example.org/b", { skip: ["/a", "/b"] }],
  ["WCAG: 2.1", { wcag: "2.1" }],
  ["Open issues: 5", { openIssues: 5 }],
])("%j is a setting", (line, expected) => {
  expect(read(line)).toEqual({ ...read(""), ...expected });
});

test.each([
  "Profile: our staff pages",
  "Journey: from the home page to the shop",
  "Only: the shop",
  "Only: **urgent**",
  "Skip: *nothing*",
  "WCAG: 2.1 AA, please",
  "Open issues: see the board",
  "Constructor: none",
])("%j is prose", (line) => {
  expect(read(line)).toEqual(read(""));
});

test.each(["Profile", "Journey", "Only"])("an address after %s: is a page", (name) => {
  expect(read(`${name}: https://www.example.org/me`).urls).toContain("https://www.example.org/me");
});

test.each(["https://old.example.org/", "https://example.com/a", "https://example.org/?page=2"])(
  "Skip: %s names no path of the site, so it is rejected and not scanned",
  (input) => {
    const rejected = [{ input, reason: expect.stringContaining("Skip takes a path") }];
    expect(read(`Skip: ${input}`)).toEqual({ ...read(""), rejected });
  },
);

test.each([
  ["```journey", "```", "issue"],
  ["~~~ Journey apply", "~~~", "apply"],
  ["````journey Apply for a permit", "````", "Apply-for-a-permit"],
  ["```journey", "", "issue"],
])("a block between %j and %j is a journey, and its address is no page", (start, end, name) => {
  const steps = STEPS.map((step, index) => `  ${index + 1}. ${step}`);
  const request = read([start, "# The form", ...steps, "", end].join("\r\n"));
  expect(request).toEqual({ ...read(""), journeys: [{ name, steps: STEPS }] });
});

test("a named journey gets its steps from the settings, and each audit is a page", () => {
  const settings = Settings.parse({ journeys: { apply: STEPS } });
  const request = withJourneys(read("Journey: apply\nJourney: apply"), settings);
  expect(pageUrlsOf(request).slice(2)).toEqual([
    "https://www.example.org/apply#journey/apply/First%20step",
  ]);
});

test.each([
  ["Journey: pay", 'no journey named "pay". They have: apply.'],
  ["Profile: constructor", 'no profile named "constructor"'],
  ["```journey\ngo to https://www.example.org/\n```", "audits nothing"],
  ["```journey\ngo to https://www.example.org/\ntype hunter2\n```", 'which starts with "type"'],
  ['Journey: apply\n```journey apply\ngo to https://a.example/\naudit "A"\n```', "Two journeys"],
])("%j is refused with the cause", (text, cause) => {
  const settings = Settings.parse({ journeys: { apply: STEPS } });
  expect(() => withJourneys(read(text), settings)).toThrow(cause);
});

test.each([
  ["/news", ["/news", "/news/a/print.html"]],
  ["/news/*/print.html", ["/news/a/print.html"]],
  ["**/print.html", ["/news/a/print.html"]],
  ["*.php", ["/old/index.php"]],
  ["/", ["/"]],
  ["/café", ["/caf%C3%A9"]],
])("the glob %s", (glob, matching) => {
  const paths = ["/", "/news", "/newsletter", "/news/a/print.html", "/old/index.php", "/caf%C3%A9"];
  const kept = (scope: object) =>
    paths.filter((path) => keepsPage(scope, `https://a.example${path}`));
  expect(kept({ only: [glob] })).toEqual(matching);
  expect(kept({ skip: [glob] })).toEqual(paths.filter((path) => !matching.includes(path)));
});
