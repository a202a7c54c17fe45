import { PassThrough, Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { askForTexts } from "../../src/cli/alt-dialogue.ts";
import type { Draft } from "../../src/model/evidence.ts";
import { approvedTexts, readApprovals } from "../../src/source/alt/approvals.ts";
import { imagesAmong } from "../../src/source/alt/images.ts";
import { altMapOf, readAltMap } from "../../src/source/alt/map.ts";
import { reportOf, SITE } from "../support/sample-report.ts";
import { found } from "../support/source.ts";

const image = (src: string, page = "/", draft?: Draft) =>
  found(`<img src="${src}">`, {
    url: SITE + page,
    image: { text: null, role: "informative", draft },
  });
const approvals = (...texts: { ids: string[]; text: string }[]) =>
  Buffer.from(
    JSON.stringify({
      kind: "a11y-quorum-alt-texts",
      version: 1,
      texts: texts.map((each) => ({ ...each, image: "" })),
    }),
  );

test("the dialogue takes a draft, a text, decoration or nothing, once for each image", async () => {
  const draft: Draft = { role: "informative", text: "A\u001b red hat", confidence: 0.9 };
  const findings = [
    image("/a.png", "/", draft),
    image("/a.png", "/b"),
    ...["b", "c", "d", "e"].map((name) => image(`/${name}.png`)),
  ];
  const output = new PassThrough();
  // The second image has no draft to accept, and the input ends before the last.
  const input = Readable.from(["a\n", "a\ne\n\ne\n  A  boat \n", "D\n", "s\n"]);
  const texts = await askForTexts(imagesAmong(findings), reportOf(findings), "out", {
    input,
    output,
  });
  expect(findings.map((each) => texts.get(each))).toEqual([
    "A red hat",
    "A red hat",
    "A boat",
    "",
    undefined,
    undefined,
  ]);
  const shown = await text(output.end());
  expect(shown).toContain("Image 1 of 5");
  expect(shown).toContain("and 1 other page");
  expect(shown).toContain("“A red hat” Model-written");
});

test("approvals answer images by ID, and those that answer none are named", () => {
  const [hat, link] = [image("/a.png"), found('<a href="/">', { rule: "link-name" })];
  const file = approvals(
    { ids: [hat.instanceId], text: "A\r\nhat " },
    { ids: [link.instanceId], text: "Home" },
  );
  const { texts, unused } = approvedTexts(readApprovals(file, "t.json"), [hat, link]);
  expect([...texts]).toEqual([[hat, "A hat"]]);
  expect(unused).toMatchObject([{ text: "Home" }]);
});

test("approvals that could mean two things are refused", () => {
  const hat = image("/a.png");
  const ids = [hat.instanceId];
  const use = (file: Buffer) => () => approvedTexts(readApprovals(file, "t.json"), [hat]);
  expect(use(approvals({ ids, text: " " }))).toThrow("has only spaces");
  expect(use(approvals({ ids, text: "A hat" }, { ids, text: "" }))).toThrow("Two different texts");
  expect(use(Buffer.from("{}"))).toThrow("t.json is not a file of approved texts");
});

test("the map adds to an earlier one, by path for the site's own images", () => {
  const texts = new Map([
    [image("a%20b.png", "/news/"), "A hat"],
    [image("https://cdn.example/c.png"), ""],
    [image("/d.png"), "One"],
    [image("/d.png", "/b"), "Another"],
    [image("data:image/png;base64,AA"), "Inlined"],
  ]);
  const { map, notes } = altMapOf(
    texts,
    readAltMap(Buffer.from('{ "/old.png": "Kept" }'), "m.json"),
  );
  expect(map).toEqual({
    "/news/a b.png": "A hat",
    "/old.png": "Kept",
    "https://cdn.example/c.png": "",
  });
  expect(notes).toHaveLength(2);
  expect(() => readAltMap(Buffer.from('{ "name": "site" }'), "package.json")).toThrow(
    "is not a map",
  );
});
