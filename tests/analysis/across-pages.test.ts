import { describe, expect, test } from "vitest";
import { withResultsAcrossPages } from "../../src/analysis/across-pages.ts";
import { at, audited, element } from "../support/results.ts";

const USUAL = "loans rooms events";

/** A menu is written as its addresses, each with its name after a colon if that differs. */
function page(path: string, given = {}) {
  const {
    title = path,
    heading = path,
    menu = USUAL,
    help = ["after"],
    language = "en",
    ...more
  } = given;
  const links = menu.split(" ").map((link) => {
    const [href, name = href] = link.split(":");
    return { href, name };
  });
  const outline = {
    viewport: "desktop",
    language,
    heading,
    root: element("html"),
    menus: [{ place: element("nav"), links }],
    help: help.map((side) => ({
      place: element(`a.${side}`),
      href: "/contact",
      isBeforeContent: side === "before",
    })),
  };
  return audited(path, [], { title, outline, ...more });
}

const faultsOf = (pages) =>
  withResultsAcrossPages(pages).flatMap(({ url, targets }) =>
    targets.flatMap(({ observations }) => observations.map((each) => ({ url, ...each }))),
  );

/** By rule: how one page differs from two usual ones, and whether it fails. */
const TABLES = {
  "document-title-unique": [
    ["it has another page's title", { title: "Fees" }, true],
    ["it has that page's heading too", { title: "Fees", heading: "Fees" }, false],
    ["it has no heading to tell it apart", { title: "Fees", heading: "" }, false],
    ["it is in another language", { title: "Fees", language: "cy" }, false],
    ["it is on another site", { title: "Fees", url: "https://example.com/odd" }, false],
    ["it is the home page", { title: "Fees", url: at("/index.html") }, false],
    ["it is a step of a journey", { title: "Fees", journey: { name: "Pay" } }, false],
  ],
  "consistent-navigation": [
    ["its menu is reversed", { menu: "events rooms loans" }, true],
    ["its menu has one more link", { menu: "loans news rooms events" }, false],
    ["most of its links are others", { menu: "events rooms loans jobs news maps" }, false],
  ],
  "consistent-identification": [
    ["a link has a new name", { menu: "loans rooms:spaces events" }, true],
    ["the name keeps a word", { menu: "loans rooms:book-a-room events" }, false],
    ["the link has no name", { menu: "loans rooms: events" }, false],
  ],
  "consistent-help": [
    ["help comes before the content", { help: ["before"] }, true],
    ["help is on both sides", { help: ["before", "after"] }, false],
    ["it has no help", { help: [] }, false],
  ],
};

describe.each(Object.entries(TABLES))("%s", (rule, rows) => {
  test.each(rows)("%s", (_, differences, fails) => {
    const pages = [
      page("/fees", { title: "Fees", heading: "Fees" }),
      page("/odd", differences),
      page("/rooms"),
    ];
    const expected = { rule, url: at("/odd"), outcome: "failed", comparedWith: at("/fees") };
    expect(faultsOf(pages)).toMatchObject(fails ? [expected] : []);
  });
});

test("a title that fits neither page fails on both", () => {
  const pages = ["/fees", "/rooms"].map((path) => page(path, { title: "Library" }));
  expect(faultsOf(pages).map(({ url }) => url)).toEqual([at("/fees"), at("/rooms")]);
});

test("which of two menus is the usual one does not depend on the order of the pages", () => {
  const pages = [page("/a"), page("/b", { menu: "events rooms loans" })];
  expect(faultsOf(pages)).toHaveLength(1);
  expect(faultsOf(pages.toReversed())).toEqual(faultsOf(pages));
});
