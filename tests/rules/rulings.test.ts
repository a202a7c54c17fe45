import { describe, expect, test } from "vitest";
import { contrastOf } from "../../src/model/colour.ts";
import { ruleById } from "../../src/rules/catalog.ts";
import {
  judgeField,
  judgeText,
  judgeUnmeasured,
  needsSecondLook,
  TEXT_RULES,
} from "../../src/rules/rulings/contrast.ts";
import { judgeLabelInName } from "../../src/rules/rulings/label-in-name.ts";
import { judgeLayout } from "../../src/rules/rulings/layout.ts";
import { judgeNameless } from "../../src/rules/rulings/names.ts";
import { judgeTree } from "../../src/rules/rulings/tree.ts";

/** `open` leaves the engines' results as they are, and `once` also says which elements share them. */
const outcomeOf = (ruling) =>
  ruling?.outcome ??
  (ruling?.harmless ? "harmless" : ruling?.sameQuestion === undefined ? "open" : "once");

/** Each row changes some of the usual facts. */
function table(title: string, judge, usual: object, rows: [string, object, string][]) {
  describe(title, () => {
    test.each(rows)("%s", (_, facts, expected) => {
      expect(outcomeOf(judge({ ...usual, ...facts }))).toBe(expected);
    });
  });
}

const layout = (rule, usual: object, rows: [string, object, string][]) =>
  table(rule, (facts) => judgeLayout(rule, facts), usual, rows);

const box = (x: number, side: number) => ({ x, y: 0, width: side, height: side });
const beside = (x: number, side: number, more = {}) => ({
  neighbours: [{ area: box(x, side), distance: x - 8, isAround: false, ...more }],
});

layout("target-size", { area: box(0, 16), equivalent: 0, ...beside(16, 16) }, [
  ["two small targets that touch fail", {}, "failed"],
  ["circles that overlap fail, though the boxes are apart", beside(22, 16), "failed"],
  ["circles that only touch pass", beside(24, 16), "passed"],
  ["a large neighbour inside the circle fails", beside(18, 40), "failed"],
  ["a large neighbour has no circle of its own", beside(20, 24), "passed"],
  ["a target of 24 pixels needs no room", { area: box(0, 24) }, "passed"],
  ["a wide target must also be tall", { area: { ...box(-40, 16), width: 96 } }, "failed"],
  ["what takes no click is no target", { area: null }, "passed"],
  ["a link in a sentence is exempt", { exempt: "inSentence" }, "passed"],
  ["a large link to the same place is enough", { equivalent: 30 }, "passed"],
  ["a target inside another is left to the engines", beside(16, 90, { isAround: true }), "open"],
]);

layout("target-size-enhanced", { area: box(0, 30), equivalent: 0, neighbours: [] }, [
  ["spacing is no excuse", {}, "open"],
  ["44 pixels pass", { area: box(0, 44) }, "passed"],
]);

const refer = (attribute: string, ...nearest: number[]) => ({
  references: [{ attribute, nearest }],
});

layout("duplicate-id-aria", { id: "a", isFirst: true, texts: ["Home", "Work"], references: [] }, [
  ["an id that nothing shown refers to passes", {}, "passed"],
  ["a label beside the first passes", refer("for", 0), "passed"],
  ["a label beside the second fails", refer("for", 1), "failed"],
  ["it fails only on the first", { ...refer("for", 1), isFirst: false }, "once"],
  ["a name from the wrong text fails", refer("aria-labelledby", 1), "failed"],
  ["the same text does no harm", { ...refer("aria-labelledby", 1), texts: ["A", "A"] }, "passed"],
  ["a reference as near to both is a question", refer("aria-labelledby", 0, 1), "once"],
  ["so is one that changes no name", refer("aria-controls", 1), "once"],
]);

const BODY = { size: 16, weight: 400, isItalic: false };
const saying = (text: string) => ({ text, words: text.match(/\p{L}+/gu) ?? [] });

layout("p-as-heading", { ...saying("Late fees"), types: [{ ...BODY, weight: 700 }], next: BODY }, [
  ["bold words above text may be a heading", {}, "once"],
  ["so may a year's news", saying("News of 2024"), "once"],
  ["a line of symbols is not", saying("* * *"), "passed"],
  ["nor is a price", saying("12,500 EUR"), "passed"],
  ["nor a long passage", saying("word ".repeat(30)), "passed"],
  ["nor a label", { hasOwnRole: true }, "passed"],
  ["nor words within a line", { sharesLine: true }, "passed"],
  ["nor text with nothing below it", { next: undefined }, "passed"],
  ["nor text as plain as the next", { types: [BODY] }, "passed"],
]);

const [SUBMIT, CLEAR] = [true, false].map((submits) => ({ buttonsBeside: [{ submits }] }));

layout(
  "label-visible",
  { type: "text", form: "0", isAloneInForm: true, labelBeside: "", ...SUBMIT },
  [
    ["the button that sends a lone field labels it", {}, "passed"],
    ["another button does not", CLEAR, "once"],
    ["unless the field is for searching", { ...CLEAR, isSearch: true }, "passed"],
    ["a button that sends several fields labels none", { isAloneInForm: false }, "once"],
    ["no button asks for a password", { type: "password" }, "once"],
    ["a label with no `for` still shows", { ...CLEAR, labelBeside: "Town" }, "passed"],
    ["a disabled field needs none", { ...CLEAR, isDisabled: true }, "passed"],
  ],
);

layout("svg-img-alt", { hasRole: false, size: 20, hasWordsBeside: true }, [
  ["icons beside words share a question", {}, "once"],
  ["an icon in a named control passes", { controlName: "Basket" }, "passed"],
  ["in a nameless control, the control fails instead", { controlName: "" }, "passed"],
  ["an image by its role is left to the engines", { hasRole: true, controlName: "Basket" }, "open"],
  ["so is a large drawing", { size: 300 }, "open"],
  ["and an icon that stands alone", { hasWordsBeside: false }, "open"],
]);

const look = (colour: number, isMarked = false) => ({ look: { colour, textColour: 0, isMarked } });

layout("link-in-text-block", { wordsBeside: 9, ...look(0x003366) }, [
  ["a dark link in black text fails", {}, "failed"],
  ["an underline passes", look(0x003366, true), "passed"],
  ["so does a much lighter colour", look(0x3377dd), "passed"],
  ["and the text's own colour", look(0), "passed"],
  ["and a link on its own line", { wordsBeside: 0, look: undefined }, "passed"],
  ["two words beside it may be a label", { wordsBeside: 2 }, "open"],
]);

layout("identical-links-same-context", { name: "more", role: "" }, [
  ["tabs are not links", { role: "tab", destinations: [null] }, "passed"],
  ["one destination passes", { destinations: ["https://a.test/x"] }, "passed"],
  ["two raise one question", { destinations: ["https://a.test/x", "https://a.test/y"] }, "once"],
  ["so do links that a script follows", { destinations: [null] }, "once"],
]);

layout("meta-refresh", { content: "30", earlier: [] }, [
  ["the first refresh counts", {}, "open"],
  ["a later one is ignored", { earlier: ["0; url=/new"] }, "passed"],
  ["unless the first is invalid", { earlier: ["0: /new", "soon"] }, "open"],
  ["or it comes sooner, which Chrome honours", { earlier: ["90000"] }, "open"],
]);

layout("scrollable-region-focusable", { overflow: 80 }, [
  ["a box that scrolls is left to the engines", {}, "open"],
  ["one whose content fits passes", { overflow: 0 }, "passed"],
  ["so does a field", { isFieldInTabOrder: true }, "passed"],
  ["and a list that a control opens", { isOpenedList: true }, "passed"],
]);

layout("focus-order-semantics", { canScroll: false }, [
  ["a tab stop that is no control is left to the engines", {}, "open"],
  ["one that can scroll passes", { canScroll: true }, "passed"],
]);

layout("aria-hidden-focus", { inert: 1, tabStops: 0 }, [
  ["inert controls take no focus", {}, "passed"],
  ["one tab stop among them is a fault", { tabStops: 1 }, "open"],
]);

layout("skip-link-first", { hasControlsBeforeContent: true }, [
  ["controls before the content are left to the engines", {}, "open"],
  ["a skip link passes", { startsWithSkipLink: true }, "passed"],
  ["so does a page with nothing to skip", { hasControlsBeforeContent: false }, "passed"],
]);

layout("aria-allowed-role", { isLink: true, role: "doc-noteref" }, [
  ["a link may refer to a note", {}, "passed"],
  ["another element is left to the engines", { isLink: false }, "open"],
  ["so is another role", { role: "doc-chapter" }, "open"],
]);

layout("widget-keyboard", {}, [
  ["a link that Tab skips is left to the engines", {}, "open"],
  ["it passes if Tab reaches its twin", { hasTwinInTabOrder: true }, "passed"],
]);

layout("label-for-valid", {}, [
  ["a label without a field is left to the engines", {}, "open"],
  ["one that Chrome ties to a field passes", { hasField: true }, "passed"],
]);

layout("autocomplete-valid", { type: "email", value: "username" }, [
  ["an email address may be a user name", {}, "passed"],
  ["a date may not", { type: "date" }, "open"],
  ["another value is left to the engines", { value: "mail" }, "open"],
]);

layout("form-group", { form: "Join" }, [["a form's choices share a question", {}, "once"]]);
layout("form-submit-button", {}, [["WCAG asks for no submit button", {}, "passed"]]);

layout("bypass", {}, [
  ["a page with no way to skip is left to the engines", {}, "open"],
  ["headings are a way", { hasHeadings: true }, "passed"],
]);

/** One string for each row: `h` is a header, `e` an empty one, `d` data, and `s` a cell that spans. */
const rows = (...lines: string[]) => ({
  rows: lines.map((line) =>
    [...line].map((cell) => ({
      isHeader: /[he]/.test(cell),
      isEmpty: cell === "e",
      isSimple: cell !== "s",
    })),
  ),
});

layout("td-has-header", {}, [
  ["a grid with no headers may be data", rows("dd", "dd"), "open"],
  [
    "one that holds forms or headings is layout",
    { ...rows("dd", "dd"), holdsBlocks: true },
    "passed",
  ],
  ["a row of headers serves every column", rows("hh", "dd"), "passed"],
  ["an empty header does not", rows("he", "dd"), "open"],
  ["spanning cells are left to the engines", rows("hh", "sd"), "open"],
]);

layout("th-has-data-cells", {}, [
  ["headers repeated in a footer have data", rows("hh", "dd", "hh"), "passed"],
  ["headers alone have none", rows("hh"), "open"],
]);

test.each([
  ["Send", "Send the form", "passed"],
  ["E-mail us!", "email us", "passed"],
  ["Search (beta)", "Search the site", "passed"],
  ["Station Rd.", "Station Road", "open"],
  ["Sta. Road", "Station Road", "passed"],
  ["検索", "サイト内を検索する", "passed"],
  [">>", "Next", "passed"],
  ["Next page", "Forward", "failed"],
  ["Renew loans", "Renew all your loans", "failed"],
  ["Page next", "Next page", "failed"],
  ["X", "Close", "open"],
  ["3", "Messages", "open"],
  ["FAQ", "Frequently asked questions", "open"],
  ["Log in", "Login", "open"],
  ["Next page", "", "open"],
])("the label “%s” under the name “%s”: %s", (label, name, expected) => {
  expect(outcomeOf(judgeLabelInName({ label, parts: [] }, name))).toBe(expected);
});

test("a card's name may be its title alone, but not none of its text", () => {
  const card = {
    label: "Pool news The roof is mended",
    parts: ["Pool news", "The roof is mended"],
  };
  expect(outcomeOf(judgeLabelInName(card, "Pool news"))).toBe("open");
  expect(outcomeOf(judgeLabelInName(card, "Open article"))).toBe("failed");
});

const [AA] = TEXT_RULES;
const on = (foreground: number, background: number) => {
  return { foreground, background, ratio: contrastOf(foreground, background) };
};
const [GREY, SHADED, PALE] = [
  on(0x757575, 0xffffff),
  on(0x757575, 0xdddddd),
  on(0x999999, 0xffffff),
];
const TEXT = { readings: [GREY], styled: GREY, isComplete: true };

table("contrast", (text) => judgeText(text, AA), TEXT, [
  ["4.6:1 passes", {}, "passed"],
  ["2.8:1 fails", { readings: [PALE] }, "failed"],
  ["3.4:1 is enough for large text", { readings: [SHADED], isLarge: true }, "passed"],
  ["a range across the limit is a question", { readings: [GREY, SHADED] }, "cantTell"],
  ["so is a background that moves", { moves: true }, "cantTell"],
  [
    "a shadow that is gone at the second position passes",
    { readings: [SHADED], secondReadings: [GREY] },
    "passed",
  ],
  ["one that is still there fails", { readings: [SHADED], secondReadings: [SHADED] }, "failed"],
  [
    "a better place on a fixed picture is a question",
    { readings: [SHADED], secondReadings: [GREY], styled: undefined },
    "cantTell",
  ],
  ["unpainted text passes", { readings: [] }, "passed"],
  ["text that could not be measured is left open", { readings: [], isComplete: false }, "open"],
  ["a line under a bar does not hold back plain text", { isComplete: false }, "passed"],
  ["it does hold back text on a picture", { isComplete: false, styled: undefined }, "open"],
  ["invisible text may be hidden on purpose", { readings: [on(0, 0)] }, "cantTell"],
  ["but not if it shows in light mode", { readings: [on(0, 0)], showsInLight: true }, "failed"],
  ["an inactive control is exempt", { readings: [PALE], exempt: "inactive" }, "passed"],
]);

test("only a failure that the styles do not explain is measured again", () => {
  const again = (readings, styled) => needsSecondLook({ ...TEXT, readings, styled } as never, AA);
  expect([again([SHADED], GREY), again([PALE], PALE), again([GREY], GREY)]).toEqual([
    true,
    false,
    false,
  ]);
});

table("contrast of text in no screenshot", (text) => judgeUnmeasured(text, AA), { inner: [] }, [
  ["an option with good colours passes", { styled: GREY }, "passed"],
  ["pale ones share a question", { styled: PALE, isOption: true }, "once"],
  ["text on an unknown background is left to the engines", { isUnknown: true }, "open"],
  ["a container passes if all its text does", { inner: [TEXT] }, "passed"],
  ["and not otherwise", { inner: [TEXT, { ...TEXT, readings: [PALE] }] }, "open"],
]);

table("field-contrast", judgeField, { edge: PALE, textInside: [] }, [
  ["a faint edge fails", {}, "failed"],
  ["a strong one does not", { edge: GREY }, "open"],
  ["nor does no edge at all", { edge: on(0, 0) }, "open"],
  ["a readable placeholder shows the field", { textInside: [GREY] }, "open"],
  ["a pale one does not", { textInside: [PALE] }, "failed"],
]);

const node = (role: string, more = {}) => {
  return { role, name: "", ignored: false, properties: new Map(), children: [], ...more };
};
const MARKUP = { tag: "div", aria: {}, dangling: [], internalStates: [] };
const LIST = { aria: { role: "list" } };
const CHECKED = { aria: { "aria-checked": "true" } };

test.each([
  ["link-name", {}, node("link", { name: "Loans", nameFrom: "contents" }), "passed"],
  ["label", {}, node("textbox", { name: "Town", nameFrom: "placeholder" }), "open"],
  ["button-name", {}, node("button", { name: "\ue001", nameFrom: "contents" }), "open"],
  ["image-alt", { hidden: "inert" }, undefined, "passed"],
  ["duplicate-id-aria", { hidden: "unrendered" }, undefined, "open"],
  ["empty-heading", { isAriaHidden: true }, undefined, "passed"],
  ["empty-heading", { aria: { role: "none" } }, undefined, "passed"],
  ["empty-heading", { aria: { role: "none" } }, node("heading"), "open"],
  [
    "aria-required-parent",
    { aria: { role: "tab" } },
    node("tab", { parent: node("tablist") }),
    "passed",
  ],
  [
    "aria-required-parent",
    { aria: { role: "tab" } },
    node("tab", { parent: node("main") }),
    "open",
  ],
  ["aria-required-children", LIST, node("list", { children: [node("listitem")] }), "passed"],
  ["aria-required-children", LIST, node("list", { children: [node("link")] }), "open"],
  ["aria-allowed-attr", { tag: "x-tick", ...CHECKED }, node("checkbox"), "passed"],
  ["aria-allowed-attr", CHECKED, node("link"), "harmless"],
  [
    "aria-prohibited-attr",
    { aria: { "aria-label": "Fees" } },
    node("generic", { name: "Fees" }),
    "open",
  ],
  ["aria-required-attr", { internalStates: ["aria-checked"] }, node("checkbox"), "passed"],
  ["aria-required-attr", { internalStates: ["aria-busy"] }, node("checkbox"), "open"],
  ["aria-valid-attr", { aria: { "aria-lable": "Fees" } }, node("link"), "harmless"],
  ["aria-roles", { aria: { role: "mark" } }, node("mark"), "passed"],
  ["aria-roles", { aria: { role: "blurb" } }, node("generic"), "harmless"],
  [
    "aria-valid-attr-value",
    { aria: { "aria-expanded": "false" }, dangling: ["aria-controls"] },
    node("button"),
    "passed",
  ],
])("%s, with %j and Chrome's node (case %#)", (id, markup, exposed, expected) => {
  const facts = { markup: { ...MARKUP, ...markup }, node: exposed, wasFailed: true };
  expect(outcomeOf(judgeTree(ruleById(id) as never, facts as never))).toBe(expected);
});

test("a nameless node fails the rule of its role, unless Chrome built it or it decorates a link", () => {
  const nodes = [
    node("switch"),
    node("button", { parent: node("Video") }),
    node("img", { parent: node("link", { name: "Loans" }) }),
  ];
  expect(nodes.map((each) => judgeNameless(each as never)?.rule)).toEqual([
    "label",
    undefined,
    undefined,
  ]);
});

test("a group passes by Chrome's name only if no other group has it", () => {
  const form = node("form");
  const groups = ["Size", "Colour", "colour"].map((name) =>
    node("group", { name, nameFrom: "relatedElement", parent: form }),
  );
  Object.assign(form, { children: groups });
  const judge = (group) =>
    judgeTree({ id: "form-group-name" }, { markup: MARKUP, node: group } as never);
  expect(groups.map(judge).map(outcomeOf)).toEqual(["passed", "open", "open"]);
});
