import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { workspace } from "../support/command.ts";

const here = workspace({
  "site/index.html": "<p>Hello",
  "empty.txt": "",
  "old.json": '{ "schemaVersion": 1 }',
  "event.json": JSON.stringify({
    repository: { full_name: "town/scans" },
    issue: {
      number: 7,
      title: "weekly: Library ALFA",
      body: "https://www.example.org/a\r\nhttps://www.example.org/b\r\nhttp://localhost/",
    },
  }),
});

test("parse prints the request of an issue", async () => {
  const { code, stdout } = await here.run("parse", "event.json");
  expect(code).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    title: "Library",
    schedule: "weekly",
    engines: ["axe", "alfa"],
    urls: ["https://www.example.org/a", "https://www.example.org/b"],
    rejected: [{ input: "http://localhost/", reason: expect.any(String) }],
    discover: null,
  });
});

test("a missing file beside a page that exists is rejected, and the scan goes on", async () => {
  const flags = ["--engines", "axe", "--checks", "none", "--offline", "--out", "partly"];
  const { code } = await here.run("scan", "site/index.html", "missing.html", ...flags);
  expect(code).toBe(0);
  expect(here.report("partly").rejected).toEqual([
    { input: "missing.html", reason: "There is no file named missing.html." },
  ]);
});

test("--allow-host takes a whole URL for its host and port", async () => {
  here.write("issue.txt", "SCAN: Preview\nhttp://localhost:3000/a\nhttp://localhost:4000/");
  const { stdout } = await here.run(
    "parse",
    "issue.txt",
    "--allow-host",
    "http://localhost:3000/b",
  );
  expect(JSON.parse(stdout).urls).toEqual(["http://localhost:3000/a"]);
});

test.each([
  ["scan", /Name a URL or a folder/],
  ["scan ./nowhere", /no folder named \.\/nowhere/],
  ["scan http://localhost:3000/", /Every URL was rejected.*--allow-host/s],
  ["scan missing.html", /no file named missing\.html\.\n$/],
  ["scan site/missing.html", /no file named site.missing\.html\.\n$/],
  ["scan file:///site/index.html", /^(?!.*--allow-host).*give its path/s],
  ["scan http://jo:secret@localhost/", /^(?!.*(--allow-host|secret)).*credentials/s],
  ["scan site --allow-host *.test", /cannot be an allowed host/],
  ["scan site --allow-host a.test,b.test", /one host at a time/],
  ["scan site --engines wave", /wave.*axe, alfa/],
  ["scan site --fail-on bad", /critical, serious/],
  ["scan site --page-timeout soon", /number of seconds/],
  ["scan site --pages 5001", /5,?000/],
  ["scan site --baseline old.json", /old\.json/],
  ["scan site --out empty.txt", /Cannot write to empty\.txt: it is a file/],
  ["scan --urls empty.txt", /empty\.txt/],
  ["scan --urls missing.txt", /missing\.txt: there is no such file/],
  ["scan site --colour", /unknown option/],
  ["parse site", /site: it is a folder/],
  ["report empty.txt", /empty\.txt/],
])("`%s` exits with 2 and names the cause", async (line, cause) => {
  const offline = line.startsWith("scan") ? ["--offline"] : [];
  const { code, stderr } = await here.run(...line.split(" "), ...offline);
  expect(stderr).toMatch(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(code).toBe(2);
  expect(existsSync(join(here.folder, "a11y-report", "report.json"))).toBe(false);
});
