import { expect, test } from "vitest";
import { isStableId, stableClasses, stableText, stableUrl } from "../../src/browser/dom/tokens.ts";

test.each([
  "main",
  "site-footer",
  "exampleInputEmail",
  "step2",
  "section_3",
  "a11y-menu",
  "faqAccordion",
  "userID",
  "btnOK",
  "h2o",
])("the id %s was chosen by a person", (id) => {
  expect(isStableId(id)).toBe(true);
});

test.each([
  ":r1:",
  "«r4»",
  "_r_1a_",
  "radix-:R2m:-trigger",
  "mui-12",
  "ember431",
  "react-select-3-input",
  "mat-input-0",
  "fui-r1",
  "3f2504e0-4f89-11d3-9a0c-0305e82c3301",
  "field-9f86d081",
  "block-x7Kq2Lm",
  "img-1734690000123",
  "aBcDeFgH",
])("the id %s was generated", (id) => {
  expect(isStableId(id)).toBe(false);
});

test.each([
  ["card css-1q2w3e sc-bdVaJa jsx-12345", ["card"]],
  ["Card_title__x9Yz1", ["Card_title"]],
  ["Card_title__abcde", ["Card_title"]],
  ["_title_1x9yz_12", ["title"]],
  ["card__title site_nav__header", ["card__title", "site_nav__header"]],
  ["nav-link active is-open current-menu-item", ["nav-link"]],
  ["sc-bdVaJa gtrwqs button", ["button"]],
  ["title Nav__Link-sc-1x9yz-0 sc-kEqYlL bXnRqp", ["title", "Nav__Link-sc-*-*"]],
  ["post post-812", ["post", "post-*"]],
])("the classes %s come down to %j", (classes, kept) => {
  expect(stableClasses(classes.split(" "))).toEqual(kept);
});

test.each([
  ["/logo.png?v=17", "/logo.png"],
  ["/logo.png?1734690000", "/logo.png"],
  ["/assets/logo.3f9a1c2b.png", "/assets/logo.*.png"],
  ["http://site.test:8080/help", "/help"],
  ["/item?id=7&utm_source=mail#reviews", "/item?id=7#reviews"],
  ["/photo-300x200.jpg", "/photo-300x200.jpg"],
  ["/assets/logo-DiwrgTda.png", "/assets/logo-*.png"],
  ["/assets/logo-Dk_x-9Qz.png", "/assets/logo-*.png"],
  ["/icon-Facebook.png", "/icon-Facebook.png"],
  ["/photo-DSC_0012.jpg", "/photo-DSC_0012.jpg"],
  ["blob:http://site.test/3f2504e0", "blob:"],
])("the address %s comes down to %s", (written, kept) => {
  expect(stableUrl(written, "http://site.test:8080")).toBe(kept);
});

test.each([
  ["Room 7, seen 1204 times at 09:41", "Room 7, seen * times at *"],
  ["Posted 5 days ago", "Posted *"],
  ["Posted an hour ago", "Posted *"],
  ["Geändert vor 3 Minuten", "Geändert *"],
  ["Today is Monday 21 December 2026", "Today is * *"],
  ["Updated Dec. 3rd", "Updated *"],
  ["Basket (2)", "Basket (*)"],
  ["Monday: 3 markets", "Monday: 3 markets"],
])("the text %s comes down to %s", (text, kept) => {
  expect(stableText(text)).toBe(kept);
});

test("images that are written into the page are told apart by their content", () => {
  const [one, other] = ["AAAA", "AAAB"].map((data) =>
    stableUrl(`data:image/png;base64,${data}`, ""),
  );
  expect(one).toMatch(/^data:[0-9a-f]{1,8}$/);
  expect(one).not.toBe(other);
});
