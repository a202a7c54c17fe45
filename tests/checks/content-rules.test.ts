import { expect, test } from "vitest";
import { doubtedText, reviewImages } from "../../src/checks/alt-text/review.ts";
import * as labels from "../../src/checks/content/label-rules.ts";
import { LINK_RULES } from "../../src/checks/content/link-rules.ts";
import * as prose from "../../src/checks/content/prose-rules.ts";
import { symbolButton, symbolColumn } from "../../src/checks/content/symbol-rules.ts";
import { TABLE_RULES } from "../../src/checks/content/table-rules.ts";
import { isGibberish } from "../../src/checks/gibberish.ts";
import { judgeTarget } from "../../src/scan/journeys/target-rules.ts";
import { findings } from "./verdicts.ts";

const worded = (text: string, more = {}) => ({ ref: 1, language: "en", text, ...more });
const under = (rules, record) => findings(rules.flatMap((rule) => rule(record)));
const VAGUE = "link-text-vague, link-text-alone";

test.each([
  ["Click here", {}, VAGUE],
  ["Click here", { context: "words" }, "link-text-alone"],
  ["Read more", { context: "heading-before" }, "link-text-vague?, link-text-alone"],
  ["Weiterlesen", { language: "de" }, VAGUE],
  ["Link", { language: "fi" }, ""],
  ["Go", {}, VAGUE],
  ["Go", { context: "menu" }, ""],
  ["Details", { href: "/account/details" }, ""],
  ["More", { context: "menu" }, VAGUE],
  ["→", {}, VAGUE],
  ["*", { href: "#note" }, ""],
  ["", {}, ""],
  ["More", { runsScript: true }, "link-as-button"],
  ["Fees", { document: { format: "pdf", textAround: "Fees" } }, "link-to-document"],
  ["Fees", { document: { format: "pdf", textAround: "Fees (120 kB)" } }, ""],
  ["Skip to content", { fallsShort: { pageHasLandmarks: false } }, "skip-link-target"],
  ["Skip to content", { fallsShort: { pageHasLandmarks: true } }, "skip-link"],
])("the link “%s” with %j gives “%s”", (text, more, expected) => {
  expect(under(LINK_RULES, worded(text, { href: "/a", context: "none", ...more }))).toBe(expected);
});

/** Headings written as `2 Fees`, with the text after one following a colon. */
const headings = (outline: string) =>
  outline.split(", ").map((each) => {
    const [text = "", textAfter = ""] = each.slice(2).split(": ");
    return worded(text, { level: Number(each[0]), textAfter });
  });

test.each([
  ["2 Heading 2", "heading-descriptive"],
  ["2 Lorem ipsum dolor", "heading-descriptive"],
  ["2 undefined", "heading-descriptive"],
  ["2 undefined: A variable with no value is undefined", ""],
  ["2 Input, 2 Textbox, 2 Label", ""],
  ["2 Fees, 2 Fees", "heading-descriptive?"],
  ["2 Books, 3 Fees, 2 Rooms, 3 Fees", ""],
])("the headings %s give “%s”", (outline, expected) => {
  expect(findings(labels.headingDescriptive(headings(outline)))).toBe(expected);
});

test.each([
  [[["Field 1"]], "label-descriptive"],
  [[["Info", { type: "date" }]], "label-descriptive"],
  [[["Input"]], "label-descriptive?"],
  [[["Name"], ["Name"]], "label-descriptive"],
  [[["Name"], ["Name", { group: "other" }]], ""],
  [[["Name"], ["Name", { group: null }]], ""],
  [[[""], [""]], ""],
])("the labels %j give “%s”", (fields, expected) => {
  const records = fields.map(([text, more]) => worded(text, { type: "", group: "form", ...more }));
  expect(findings(labels.labelDescriptive(records))).toBe(expected);
});

test.each([
  [{ looseHint: "It has ten digits" }, "hint-not-associated"],
  [{ looseError: "This is required" }, "error-not-associated"],
  [{ looseError: "Enter your card number", looseHint: "Enter your card number" }, ""],
])("a field with %j gives “%s”", (more, expected) => {
  expect(under(labels.FIELD_RULES, worded("Card number", more))).toBe(expected);
});

test.each([
  ["Invalid input.", "error-not-described"],
  ["Enter your town", ""],
])("the lone error “%s” gives “%s”", (text, expected) => {
  expect(findings(labels.errorNotDescribed(worded(text)))).toBe(expected);
});

const ARABIC = "تفتح المكتبة في الساعة التاسعة صباحا.";
const controls = (...names: string[]) => ({ controls: { isMarked: false, names } });
const PRE = { isPreformatted: true };

test.each([
  ["Press the green button to go on.", controls("renew"), "sensory-instruction"],
  ["Press the green button to renew.", controls("renew"), "sensory-instruction?"],
  ["Press the green button, “Renew”.", controls("renew"), ""],
  ["Fields in red are required.", {}, "colour-instruction"],
  ["Fields in red with an asterisk are required.", {}, ""],
  [ARABIC, {}, "text-direction"],
  [ARABIC, { hasDirection: true }, ""],
  ["W e l c o m e to the pool", {}, "text-spaced-letters"],
  ["S A L E", {}, "text-spaced-letters"],
  ["A B C D E F G", {}, ""],
  ["M T W T F S S", {}, ""],
  ["Il y a à Paris", {}, ""],
  ["𝐒𝐮𝐦𝐦𝐞𝐫 fair", {}, "text-look-alikes"],
  ["Learn to ϲоοk", {}, "text-look-alikes"],
  ["Open to all: сосна, 5 μm, TNFα and 𝑥", {}, ""],
  ["Наш новый cайт открыт", {}, ""],
  ["+--+\n|  |\n|  |\n+--+", PRE, "text-as-picture?"],
  ["Day  Opens  Closes\nMon  9      5\nTue  9      6", PRE, "text-as-table?"],
  ["a  =  1;\nb  =  2;\nc  =  3;", PRE, ""],
  ["Roses are red\n  Violets are blue\nSugar is sweet\n  And so are you", PRE, ""],
])("the passage %j with %j gives “%s”", (text, more, expected) => {
  expect(under(prose.PASSAGE_RULES, worded(text, { runs: [text], ...more }))).toBe(expected);
});

test.each([
  ["Untitled Document", {}, "failed"],
  ["React App", { language: "fr" }, "failed"],
  ["spk12.html", {}, "failed"],
  ["k3x9qz2a7", {}, "failed"],
  ["k3x9qz2a7", { wordsOnPage: ["k3x9qz2a7"] }, "passed"],
  ["Document", { heading: "Document" }, "passed"],
  ["Apple harvest", {}, "cantTell"],
  ["Apple harvest", { wordsOnPage: ["harvest"] }, "passed"],
  ["Apple harvest", { wordsOnPage: null }, "passed"],
  ["Home", {}, "passed"],
  ["", {}, "passed"],
])("the title “%s” with %j is %s", (text, more, outcome) => {
  const title = worded(text, { heading: "Fees", wordsOnPage: [], ...more });
  expect(prose.titleDescriptive(title)).toMatchObject([{ outcome }]);
});

test("words from CSS and a braille name without a role are reported as the page gives them", () => {
  expect(prose.generatedText(worded("closed"))[0]?.message).toContain("“closed”");
  expect(findings(labels.ignoredBraille(1))).toBe("aria-prohibited-attr");
});

test.each([
  ["×", "symbol-alone?"],
  ["»", "symbol-alone?"],
  ["+", ""],
  ["€", ""],
])("the button “%s” gives “%s”", (text, expected) => {
  expect(findings(symbolButton(worded(text)))).toBe(expected);
});

test.each([
  ["In stock", true, "symbol-alone?"],
  ["In stock", false, ""],
  ["", true, ""],
])("symbols under “%s” that vary (%s) give “%s”", (header, varies, expected) => {
  expect(findings(symbolColumn(worded(header, { varies })))).toBe(expected);
});

/** `H` is a header, `d` is data, and `2` is data that spans two columns. */
const table = (rows: string, more = {}) => ({
  ref: 1,
  rows: rows
    .split(" ")
    .map((row) =>
      [...row].map((cell) => ({ isHeader: cell === "H", columns: Number(cell) || 1, rows: 1 })),
    ),
  ...more,
});

test.each([
  ["HHH ddd d2 d", {}, ""],
  ["HHH ddd dd", {}, "table-ragged"],
  ["HHH dd dd", {}, "th-has-data-cells"],
  ["HHH dd dd", { placesCells: true }, ""],
  ["dd ddd", { holdsPageParts: true }, "table-layout"],
  ["HH dd", { holdsPageParts: true, isInDataTable: true }, "table-nested"],
])("the table %s with %j gives “%s”", (rows, more, expected) => {
  expect(under(TABLE_RULES, table(rows, more))).toBe(expected);
});

test.each(["k3x9qz2a", "xKpLwQzRtb", "sdfgsdfg", "qzvtkxbn fjwpqdx"])(
  "“%s” is gibberish",
  (text) => {
    expect(isGibberish(text)).toBe(true);
  },
);

test.each([
  "Szczebrzeszyn",
  "angstschweiss",
  "iPhone15Pro",
  "XK9D2LQ7",
  "1920x1080px",
  "The file k3x9qz2a on a desk",
  "東京タワーの夜景です",
])("“%s” is not gibberish", (text) => {
  expect(isGibberish(text)).toBe(false);
});

const IMAGE = {
  ...{ ref: 1, source: "https://example.org/a.jpg", width: 400, height: 300, hasDetail: true },
  ...{
    control: null,
    caption: "",
    beside: [],
    names: "",
    classes: [],
    setting: "content",
    language: "en",
  },
};

test.each([
  ["fete.jpg", {}, "image-alt-filename"],
  ["https://example.org/", {}, "image-alt-filename?"],
  ["Untitled-1", {}, "image-alt-placeholder"],
  ["k3x9qz2a", {}, "image-alt-placeholder"],
  ["k3x9qz2a", { control: { href: "/users/k3x9qz2a", text: "" } }, ""],
  ["The pier", { caption: "The pier." }, "image-redundant-alt"],
  ["Image of the pier", {}, "image-alt-words"],
  ["The pier. ".repeat(16), {}, "image-alt-long?"],
  ["", {}, "image-alt-empty?"],
  [null, {}, ""],
])("the text alternative %j with %j gives “%s”", (text, more, expected) => {
  expect(findings(reviewImages([{ ...IMAGE, text, ...more }]))).toBe(expected);
});

test.each([
  ["A swan on the lake", "image-alt-mismatch?"],
  ["The pier", ""],
  ["", ""],
])("a model's draft “%s” for “The pier” gives “%s”", (draft, expected) => {
  expect(findings(doubtedText({ ref: 1, text: "The pier", draft }))).toBe(expected);
});

test("one text on two pictures raises one question for both", () => {
  const images = ["a", "b"].map((name) => ({
    ...IMAGE,
    text: "Fair",
    source: `https://example.org/${name}.jpg`,
  }));
  const [first, second] = reviewImages(images);
  expect(first).toMatchObject({ rule: "image-alt-duplicate", sameQuestion: expect.any(Number) });
  expect(second).toEqual(first);
});

test.each([
  [{ wasFoundByCss: true, hasWords: false }, "journey-control-name"],
  [{ wasFoundByCss: true }, ""],
  [{ access: "none" }, "click-without-focus"],
  [{ access: "nearby" }, "click-without-focus?"],
  [{ access: "indirect" }, ""],
  [{ access: "none", isPressed: false }, ""],
])("a journey's control with %j gives “%s”", (more, expected) => {
  const used = { ref: 1, hasWords: true, access: "own", wasFoundByCss: false, isPressed: true };
  expect(findings(judgeTarget({ ...used, ...more }))).toBe(expected);
});
