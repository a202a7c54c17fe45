import { expect, test } from "vitest";
import { type LinkFacts, linksToLeave } from "../../src/discover/acting-links.ts";

const SITE = "https://intranet.example.org";
type Written = [label: string, path: string, more?: Partial<LinkFacts>];

/** What becomes of the last of these links. */
function verdict(links: Written[], page = "/") {
  const facts = links.map(([label, path, more]) => ({
    url: SITE + path,
    labels: [label].filter(Boolean),
    language: "en",
    inNavigation: false,
    actsByMarkup: false,
    looksLikeButton: false,
    ...more,
  }));
  return linksToLeave(facts, SITE + page).get(facts.at(-1).url) ?? "followed";
}

const MENU = { inNavigation: true };
const ESTONIAN = { language: "et" };

test.each<Written>([
  ["Case 7", "/cases/7"],
  ["Broken street light", "/case?id=7"],
  ["Documents", "/cases/7/documents"],
  ["Edit", "/cases/7/edit"],
  ["View", "/wiki?title=Leave&action=view"],
  ["Mark Jones", "/people/12"],
  ["Spring fair", "/news/7/the-spring-fair"],
  ["Budget", "/reports/2026/budget"],
  ["How to cancel a parking permit", "/guides/permits"],
  ["New case", "/cases/new", { looksLikeButton: true }],
  ["Archive", "/archive", MENU],
  ["Budget", "/projects/7/budget", MENU],
  ["Teenused", "/teenused", { ...ESTONIAN, ...MENU }],
])("“%s” at %s is followed", (...link) => expect(verdict([link])).toBe("followed"));

test.each<Written>([
  ["Case 7", "/cases/7", { actsByMarkup: true }],
  ["Archive", "/a/7"],
  ["Close case", "/c?n=7"],
  ["Close this case and tell the applicant", "/c"],
  ["Mark all my letters as read", "/letters/all", MENU],
  ["Ta bort", "/x/7"],
  ["Fall löschen", "/x/7", { language: "de-AT" }],
  ["Mothball", "/cases/7/m"],
  ["Mothball", "/#/cases/7/m"],
  ["Mothball", "/mothball/7"],
  ["Mothball", "/index.php?action=m"],
  ["Mothball", "/m?token=4f2a"],
  ["Recalculate", "/totals/again", { looksLikeButton: true }],
  ["", "/x/7", { icon: "icon-box" }],
  ["", "/bye", { icon: "fa fa-power-off", ...MENU }],
  ["Logi välja", "/v", { ...ESTONIAN, ...MENU }],
  ["Arhiveeri", "/juhtum/7/arhiveeri", { ...ESTONIAN, ...MENU }],
])("“%s” at %s may act", (...link) => expect(verdict([link])).toBe("may act"));

test("outside the menus, no link is followed in a language without words", () => {
  expect(verdict([["Kustuta", "/k/7", ESTONIAN]])).toBe("language");
  expect(verdict([["Kustuta", "/k/7", { language: "" }]])).toBe("language");
});

test("an unknown word is an action if it repeats, or follows its record", () => {
  const mothball = (id: number, row?: number): Written => ["Mothball", `/m?n=${id}`, { row }];
  expect(verdict([mothball(7)])).toBe("followed");
  expect(verdict([mothball(6), mothball(7)])).toBe("may act");
  expect(verdict([["Case 7", "/cases/7", { row: 1 }], mothball(7, 1)])).toBe("may act");
  expect(verdict([mothball(7)], "/cases/7")).toBe("may act");
  expect(verdict([["Case 7", "/cases/7"]], "/cases/7/documents")).toBe("followed");
  expect(
    verdict([
      ["View", "/cases/6"],
      ["View", "/cases/7"],
    ]),
  ).toBe("followed");
});
