import fc from "fast-check";
import { expect, test } from "vitest";
import { spreadOverSections } from "../../src/discover/sample.ts";
import { TrapFilter, withoutVisitorMarks } from "../../src/discover/traps.ts";

const SITE = "https://example.org";
const many = (count, pathOf) => Array.from({ length: count }, (_, n) => SITE + pathOf(n + 1));

test("the order keeps every page, and does not depend on the order given", () => {
  const path = fc.array(fc.constantFrom("a", "b", "c", "index.html", "?d"), { maxLength: 8 });
  const urls = fc.uniqueArray(path.map((parts) => `${SITE}/${parts.join("/")}`));
  fc.assert(
    fc.property(urls, (all) => {
      expect(spreadOverSections(all).toSorted()).toEqual(all.toSorted());
      expect(spreadOverSections(all.toReversed())).toEqual(spreadOverSections(all));
    }),
  );
});

test("neither a huge section nor many loose pages crowd out a small section", () => {
  const first = spreadOverSections([
    ...many(1000, (n) => `/en/news/${n}`),
    ...many(100, (n) => `/en/loose-${n}/`),
    ...many(2, (n) => `/en/help/${n}`),
    `${SITE}/en/news/`,
  ]).slice(0, 3);
  expect(first).toEqual([
    `${SITE}/en/news/`,
    expect.stringContaining("/help/"),
    expect.stringContaining("/loose-"),
  ]);
});

test("one known section does not crowd out those of which only the front page is known", () => {
  const pages = [...many(20, (n) => `/news/${n}`), ...many(16, (n) => `/part-${n}/`)];
  const first = spreadOverSections(pages).slice(0, 10);
  expect(first.filter((url) => url.includes("/news/"))).toHaveLength(2);
});

function passing(urls: string[], labelOf = (_: number) => "") {
  const filter = new TrapFilter();
  return urls.filter((url, index) => filter.passes(url, labelOf(index + 1)));
}

test.each([
  ["/events?month=2031-N", 1],
  ["/events?from=2031-01-N", 1],
  ["/events/2031/N/", 1],
  ["/calendar/20N", 1],
  ["/news/page/N/", 1],
  ["/news?page=N", 1],
  ["/shop?sort=N", 1],
  ["/shop?colour=N", 5],
  ["/news/2031/01/N/a-story", 12],
  ["/news/N", 12],
  ["/?p=N", 12],
  ["/index.php?topic=N", 12],
  ["/news?id=N", 12],
  ["/#/route-N", 12],
])("of twelve links like %s, a crawl takes %i", (path, count) => {
  expect(passing(many(12, (n) => path.replace("N", n)))).toHaveLength(count);
});

test.each([
  ["their own words", (n) => `Minutes of ${2000 + n}`, 12],
  ["numbers", (n) => `${n}`, 1],
  ["a word and the number", (n) => `Lehekülg ${n}`, 1],
  ["the same word", () => "Järgmine", 1],
  ["ranges", (n) => `Results ${n}1–${n + 1}0`, 1],
  ["steps", (n) => ["Next »", "Previous page", "Last"][n % 3], 1],
])(
  "of twelve links to ?page=N that have %s, a crawl takes what is distinct",
  (_, labelOf, count) => {
    expect(
      passing(
        many(12, (n) => `/?page=${n}`),
        labelOf,
      ),
    ).toHaveLength(count);
  },
);

test("a path that keeps repeating itself is cut off", () => {
  expect(passing(many(12, (n) => "/a/b".repeat(n)))).toHaveLength(2);
});

test("session and campaign marks go, and the rest keeps its spelling", () => {
  const marked = `${SITE}/a;jsessionid=1?utm_source=b&q=c%20d&PHPSESSID=2`;
  expect(withoutVisitorMarks(marked)).toBe(`${SITE}/a?q=c%20d`);
  expect(withoutVisitorMarks(`${SITE}/?fbclid=1`)).toBe(`${SITE}/`);
});
