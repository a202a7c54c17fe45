import { expect, test } from "vitest";
import { SharedResults } from "../../src/scan/reuse/shared-results.ts";

const FILES = { styles: "styles", scripts: "scripts" };
const MODE = { viewport: "desktop", colourMode: "light" };

/** Gives the URL of the page that did the work, and what this page says that it took. */
async function visit(shared, url, { files = FILES, mode = MODE, ...work } = {}) {
  const notes = [];
  const reuse = shared.forPage(url, files, { mode }, (each) => notes.push(each));
  const doneOn = await reuse({
    what: "control",
    control: "“Menu”",
    key: "menu",
    run: async () => ({ result: url, kept: url }),
    adopt: (kept) => kept,
    ...work,
  });
  return { doneOn, notes };
}

test("a page takes a result from the page that worked it out, and says so", async () => {
  const shared = new SharedResults();
  expect(await visit(shared, "/a")).toEqual({ doneOn: "/a", notes: [] });
  expect(await visit(shared, "/b")).toEqual({
    doneOn: "/a",
    notes: [{ what: "control", control: "“Menu”", from: "/a" }],
  });
});

test.each([
  ["key", { key: "search" }],
  ["styles", { files: { ...FILES, styles: "other" } }],
  ["scripts", { files: { ...FILES, scripts: "other" } }],
  ["viewport", { mode: { ...MODE, viewport: "mobile" } }],
  ["colour mode", { mode: { ...MODE, colourMode: "dark" } }],
  ["component", { adopt: () => undefined }],
])("a page with another %s does the work again", async (_, other) => {
  const shared = new SharedResults();
  await visit(shared, "/a");
  expect(await visit(shared, "/b", other)).toEqual({ doneOn: "/b", notes: [] });
});

test("a declaration does not depend on the scripts", async () => {
  const shared = new SharedResults();
  await visit(shared, "/a", { what: "declaration" });
  const files = { ...FILES, scripts: "other" };
  expect((await visit(shared, "/b", { what: "declaration", files })).doneOn).toBe("/a");
});

test("pages that run side by side do the work once", async () => {
  const shared = new SharedResults();
  const visits = await Promise.all(["/a", "/b", "/c"].map((url) => visit(shared, url)));
  expect(visits.map(({ doneOn }) => doneOn)).toEqual(["/a", "/a", "/a"]);
});

test("work that fails, or holds for its own page alone, is done again", async () => {
  const shared = new SharedResults();
  const failing = visit(shared, "/a", { run: () => Promise.reject(new Error("It crashed.")) });
  await expect(failing).rejects.toThrow("It crashed.");
  await visit(shared, "/b", { run: async () => ({ result: "/b" }) });
  expect((await visit(shared, "/c")).doneOn).toBe("/c");
});
