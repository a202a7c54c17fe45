import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { needsOf, needsOfPdfReader } from "../../scripts/needs.js";
import { partOfLock } from "../../scripts/part-of-lock.js";
import { newFolder } from "../support/folders.ts";

function tryBrowser(env = {}) {
  const args = ["--import", "tsx", "scripts/has-browser.ts"];
  return spawnSync(process.execPath, args, { env: { ...process.env, ...env }, encoding: "utf8" });
}

test("set-up accepts a browser that starts", () => {
  expect(tryBrowser()).toMatchObject({ status: 0, stdout: "" });
});

test("for the action, set-up tries the browser that the workspace's settings name", () => {
  const folder = newFolder({ "a11y-quorum.config.json": '{ "browser": "./own-chrome" }' });
  expect(tryBrowser({ GITHUB_WORKSPACE: folder, A11Y_QUORUM_BROWSER: "" })).toMatchObject({
    status: 3,
    stdout: expect.stringContaining("own-chrome"),
  });
});

test.each([
  ["No usable sandbox!", 5, "sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0"],
  ["error while loading shared libraries: libnss3.so", 4, "install-deps"],
])("a browser that stops with %j gets its cure", (words, status, cure) => {
  const browser = join(newFolder(), "chrome");
  writeFileSync(browser, `#!/bin/sh\necho '${words}' >&2\nsleep 1\nexit 1\n`, { mode: 0o755 });
  expect(tryBrowser({ A11Y_QUORUM_BROWSER: browser })).toMatchObject({
    status,
    stdout: expect.stringContaining(cure),
  });
});

const read = (file: string) => readFileSync(file, "utf8");
const SOURCES = readdirSync("src", { recursive: true, encoding: "utf8" }).map((file) =>
  join("src", file),
);
const STEPS = readdirSync("src/github/steps")
  .map((file) => file.replace(".ts", ""))
  .filter((step) => step !== "index");

test.each(STEPS)("the step %s gets all that the bundler finds it to load", async (step) => {
  const { packages, bundles } = needsOf([step]);
  const entryPoints = [
    `src/github/steps/${step}.ts`,
    ...(step === "action" ? ["src/cli/scan.ts"] : []),
    ...SOURCES.filter((file) => bundles.includes(basename(file).replace(/\.\w+$/, ""))),
  ];
  const options = { bundle: true, write: false, metafile: true, outdir: "dist", splitting: true };
  const { metafile } = await build({
    ...options,
    entryPoints,
    format: "esm",
    platform: "node",
    packages: "external",
  });
  const loaded = Object.values(metafile.outputs)
    .flatMap(({ imports }) => imports)
    .flatMap(
      ({ path, external }) =>
        (external && /^(?!node:|data:)(@[^/]+\/)?[^/]+/.exec(path)?.[0]) || [],
    );
  expect(loaded).toContain("zod");
  expect(loaded.filter((name) => !packages.includes(name))).toEqual([]);
  const scripts = Object.keys(metafile.inputs).flatMap((file) =>
    [...read(file).matchAll(/= *\n? *pageScript<.*>\(\s*"([\w-]+)"/g)].map(
      ([, name]) => `${name}.page`,
    ),
  );
  expect(scripts.filter((name) => !bundles.includes(name))).toEqual([]);
});

test("a job gets engines only if it scans, and the validator only if it validates", () => {
  const heavy = ["@qualweb/util", "@siteimprove/alfa-rules", "playwright-core", "vnu-jar"];
  const heavyOf = (steps: string[], checks = "") =>
    heavy.filter((name) => needsOf(steps, { checks }).packages.includes(name));
  expect(heavyOf(["plan", "publish", "render", "deploy", "comment", "queue", "set-up"])).toEqual(
    [],
  );
  expect(heavyOf(["discover"])).toEqual(["playwright-core"]);
  expect(heavyOf(["scan"], "keyboard,alt-text")).toEqual(heavy.slice(0, 3));
  expect([heavyOf(["scan"], "keyboard,html"), heavyOf(["action"], "ALL")]).toEqual([heavy, heavy]);
});

test("no job installs the PDF parsers before it meets a PDF", () => {
  const parsers = ["@embedpdf/pdfium", "@libpdf/core"];
  expect(needsOf(STEPS).packages.filter((name) => parsers.includes(name))).toEqual([]);
  expect(needsOfPdfReader()).toEqual(expect.arrayContaining(parsers));
});

test("npm accepts a part of the lockfile, which keeps the hashes and has no test tool", () => {
  const project = {
    manifest: JSON.parse(read("package.json")),
    lock: JSON.parse(read("package-lock.json")),
  };
  const { manifest, lock } = partOfLock(
    project,
    needsOf(["action"]).packages,
    "http://127.0.0.1:9/",
  );
  const folder = newFolder();
  writeFileSync(join(folder, "package.json"), JSON.stringify(manifest));
  writeFileSync(join(folder, "package-lock.json"), JSON.stringify(lock));
  const npm = spawnSync("npm", ["ci", "--dry-run", "--offline", "--prefix", folder], {
    encoding: "utf8",
  });
  expect(npm.status, npm.stderr).toBe(0);
  const { version, integrity } = project.lock.packages["node_modules/@actions/core"];
  expect(lock.packages["node_modules/@actions/core"]).toMatchObject({
    integrity,
    resolved: `http://127.0.0.1:9/@actions/core/-/core-${version}.tgz`,
  });
  expect(Object.keys(lock.packages).filter((path) => /vitest|biome|@types/.test(path))).toEqual([]);
});
