import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { workspace } from "../support/command.ts";

const PAGE = `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><title>Fair</title><link rel="stylesheet" href="site.css"></head>
<body>
<main>
<h1>The fair</h1>
<p class="hint">Gates open at ten.</p>
<p>One</p>
<p>Two</p>
<img src="wheel.svg" width="90" height="90">
<p><a href="/map"
  tabindex="2">Map of the ground</a></p>
</main>
</body>
</html>`.replaceAll("\n", "\r\n");
const FILES = {
  "my site/index.html": PAGE,
  "my site/site.css": "\ufeff.hint {\n  color: #999;\n}\n",
  "my site/wheel.svg":
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1"/></svg>',
};

test("a scanned folder gets its lines, and fix prints the diff that --write applies", async () => {
  const site = workspace(FILES);
  const flags = [
    "--offline",
    "--engines",
    "axe",
    "--checks",
    "alt-text",
    "--no-screenshots",
    "--remediate",
  ];
  expect((await site.run("scan", "my site", ...flags)).code).toBe(0);
  const { findings } = site.report();
  expect(Object.fromEntries(findings.map(({ rule, origin }) => [rule, origin]))).toEqual({
    "color-contrast": { file: "my site/site.css", line: 2, column: 3 },
    "image-alt": { file: "my site/index.html", line: 10, column: 1 },
    tabindex: { file: "my site/index.html", line: 11, column: 4 },
  });
  for (const format of ["html", "md", "csv"])
    expect(site.read(`a11y-report/report.${format}`)).toContain("my site/index.html:10");
  const { results } = JSON.parse(site.read("a11y-report/report.sarif")).runs[0];
  expect(results.map(({ locations }) => locations[0].physicalLocation)).toContainEqual({
    artifactLocation: { uri: "my%20site/site.css" },
    region: { startLine: 2, startColumn: 3 },
  });

  const ids = findings.filter(({ image }) => image).map(({ instanceId }) => instanceId);
  const texts = [{ ids, image: "", text: "The big wheel" }];
  site.write("texts.json", JSON.stringify({ kind: "a11y-quorum-alt-texts", version: 1, texts }));
  const fix = (...more: string[]) =>
    site.run(
      "fix",
      "a11y-report/report.json",
      "--source",
      "my site",
      "--alt-texts",
      "texts.json",
      ...more,
    );
  const [preview, picked, unknown] = await Promise.all([
    fix(),
    fix("--id", ids[0]),
    fix("--id", "A11Y-0"),
  ]);
  expect(site.read("my site/index.html")).toBe(PAGE);
  expect(picked.stderr).toContain("1 file, for 1 finding");
  expect(unknown).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("no finding with the ID A11Y-0"),
  });

  expect((await fix("--write", "--alt-map", "data/alt.json")).stderr).toContain(
    "Changed 2 files, for 3 findings",
  );
  expect(JSON.parse(site.read("data/alt.json"))).toEqual({ "/wheel.svg": "The big wheel" });
  expect(site.read("my site/index.html")).toBe(
    PAGE.replace('"90">', '"90" alt="The big wheel">').replace('\r\n  tabindex="2"', ""),
  );
  expect(site.read("my site/site.css")).toBe("\ufeff.hint {\n  color: #767676;\n}\n");
  const patched = workspace(FILES);
  execFileSync("git", ["apply", "--whitespace=nowarn"], {
    cwd: patched.folder,
    input: preview.stdout,
  });
  for (const name of Object.keys(FILES)) expect(patched.read(name)).toBe(site.read(name));
}, 120_000);
