import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";

const LAYERS =
  "model request net discover browser rules engines referee checks documents fixes scan analysis report source site github cli library".split(
    " ",
  );

const layerOf = (path: string) => LAYERS.indexOf(relative("src", path).split(sep)[0]);

const files = readdirSync("src", { recursive: true, encoding: "utf8" })
  .filter((file) => /\.tsx?$/.test(file))
  .map((file) => join("src", file));

/** Imports of types count too: they tie two files together for a reader. */
const imports = files.flatMap((file) =>
  [...readFileSync(file, "utf8").matchAll(/(?:from |import[ (])"(\.[^"]+)"/g)].map(([, path]) => ({
    file,
    imported: join(dirname(file), path),
  })),
);

function cyclesIn(edges: typeof imports) {
  const cycles: string[][] = [];
  const done = new Set<string>();
  const visit = (file: string, path: string[]) => {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file]);
    if (path.includes(file) || done.has(file)) return;
    for (const edge of edges) if (edge.file === file) visit(edge.imported, [...path, file]);
    done.add(file);
  };
  for (const { file } of edges) visit(file, []);
  return cycles;
}

test("a folder imports only from itself and from the folders before it", () => {
  expect(imports.length).toBeGreaterThan(files.length);
  expect(files.filter((file) => layerOf(file) < 0)).toEqual([]);
  expect(imports.filter(({ file, imported }) => layerOf(imported) > layerOf(file))).toEqual([]);
});

test("no file imports itself through others", () => {
  expect(cyclesIn(imports)).toEqual([]);
  const backwards = { file: imports[0].imported, imported: imports[0].file };
  expect(cyclesIn([...imports, backwards])).not.toEqual([]);
});

test("only a page script runs the code of another page script", () => {
  const runsPageScript = /^(?:import|export) (?!type )[^;]*?"\.[^"]+\.page\.ts";/m;
  const runners = files.filter((file) => runsPageScript.test(readFileSync(file, "utf8")));
  expect(runners).not.toEqual([]);
  expect(runners.filter((file) => !file.endsWith(".page.ts"))).toEqual([]);
});

test("the script that every report runs at once leaves zod out", () => {
  const { metafile } = buildSync({
    entryPoints: ["src/report/html/client/report.client.ts"],
    bundle: true,
    write: false,
    metafile: true,
  });
  expect(Object.keys(metafile.inputs).filter((file) => file.includes("/zod/"))).toEqual([]);
});

test.each([
  ["visible", /\.checkVisibility\(/],
  ["inert", /\[inert\]|\.inert\b|"interactivity"/],
  ["the accessible name", /computeAccessibleName/],
  ["an element's language", /"\[lang\]"/],
  ["the main content", /main, \[role=main\]/],
  ["a consent prompt", /\bisConsent(Text|Title)\(/],
])("only browser/dom decides what is %s", (_, idea) => {
  const folders = files
    .filter((file) => file.endsWith(".page.ts") && idea.test(readFileSync(file, "utf8")))
    .map((file) => dirname(file));
  expect(new Set(folders)).toEqual(new Set([join("src", "browser", "dom")]));
});
