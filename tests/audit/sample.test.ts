import { expect, test } from "vitest";
import type { Contents } from "../../src/model/sample.ts";
import { Sampler } from "../../src/model/sampler.ts";
import { audited, missed, reportOf } from "../support/results.ts";
import { answersOf, question } from "./support.ts";

const holding = (some: Partial<Contents> = {}): Contents => ({
  ...{ media: 0, embedded: 0, fields: 0, searches: 0, passwords: 0, timeLimits: 0, tables: 0 },
  ...some,
});

const proposed = (...more: Parameters<typeof reportOf>) =>
  (reportOf(...more).criteria ?? []).filter(({ proposal }) => proposal).map(({ sc }) => sc);

const MEDIA = ["1.2.1", "1.2.2", "1.2.3", "1.2.4", "1.2.5", "1.4.2"];

test("the sample takes each layout and each kind of content once, and stays small", () => {
  const sampler = new Sampler();
  const article = ["main", "h1", "p", "ul", "li"];
  expect([
    sampler.offer(article, holding()),
    sampler.offer([...article, "img"], holding()),
    sampler.offer(["main", "div.card", "h2"], holding()),
    sampler.offer(article, holding({ fields: 3, tables: 1 })),
    sampler.offer(article, holding({ tables: 1 })),
  ]).toEqual(["first", undefined, "unlike", "form", undefined]);
  const more = Array.from({ length: 50 }, (_, index) => sampler.offer([`${index}`], holding()));
  expect(more.filter(Boolean)).toHaveLength(5);
  expect(sampler.offer(article, holding({ media: 1 }))).toBe("media");
});

test.each([
  [{}, [...MEDIA, "1.3.5", "2.2.1", "3.3.1", "3.3.2", "3.3.3", "3.3.4", "3.3.7", "3.3.8"]],
  [{ searches: 1, media: 1 }, ["1.3.5", "2.2.1", "3.3.4", "3.3.7", "3.3.8"]],
  [{ fields: 2, passwords: 1 }, MEDIA],
  [{ embedded: 1 }, []],
])("for a site with %j, “not applicable” is proposed for %j", (some, criteria) => {
  const pages = [
    audited("/", [], { contents: holding() }),
    audited("/b", [], { contents: holding(some) }),
  ];
  expect(proposed(pages).sort()).toEqual([...criteria].sort());
  expect(reportOf(pages).criteria?.every(({ status }) => status === "open")).toBe(true);
});

test("nothing is proposed against a finding or an answer, or for pages that were not seen", () => {
  const plain = { contents: holding() };
  expect(proposed([audited("/", [question("video")], plain)])).not.toContain("1.2.2");
  const answers = answersOf([{ criterion: "1.2.1", verdict: "passes" }]);
  expect(proposed([audited("/", [], plain)], { answers })).not.toContain("1.2.1");
  expect(proposed([audited("/", [], plain)], { profile: "staff" })).not.toContain("2.2.1");
  expect(proposed([audited("/", [], plain), audited("/older")])).toEqual([]);
  expect(proposed([missed("/")])).toEqual([]);
});
