// Scores the built command line on the W3C's ACT examples: npm run bench:act -- DIR [OUT] [--examples SET]
// DIR is laid out like the w3c/wcag-act-rules repository. The reports are kept in OUT, if given.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdir, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { z } from "zod";
import { PACKAGE_ROOT } from "../src/model/package.ts";
import { Report } from "../src/model/report.ts";
import { MAX_URLS } from "../src/model/vocabulary.ts";
import { type Example, scoreCard } from "./act-score.ts";
import { SELECTIONS, select } from "./act-selection.ts";
import { serveStatic } from "./static-server.ts";

const EXAMPLES = "content-assets/wcag-act-rules";

const Index = z.object({
  testcases: z.array(
    z.object({
      ruleId: z.string(),
      testcaseId: z.string(),
      expected: z.string(),
      relativePath: z.string(),
    }),
  ),
});

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { examples: { type: "string", default: "all" } },
});
const [folder, keepIn] = positionals;
const selection = SELECTIONS.find((name) => name === values.examples);
if (!folder || !selection) {
  console.error(
    `Usage: npm run bench:act -- DIR [OUT] [--examples ${SELECTIONS.join("|")}], where DIR holds ${EXAMPLES}/testcases.json`,
  );
  process.exit(2);
}

const index = Index.parse(
  JSON.parse(await readFile(join(folder, EXAMPLES, "testcases.json"), "utf8")),
);
const testcases = select(index.testcases, selection);
const out = keepIn ?? (await mkdtemp(join(tmpdir(), "bench-act-")));
// The examples name their images and frames by the paths that they have on w3.org.
const server = await serveStatic(folder, "/WAI/");
try {
  const { host } = new URL(server.origin);
  const examples: Example[] = testcases.map(({ ruleId, expected, relativePath }) => ({
    act: ruleId,
    fails: expected === "failed",
    url: `http://${host}/WAI/${EXAMPLES}/${relativePath}`,
  }));
  const urls = [...new Set(examples.map(({ url }) => url))];
  const reports: Report[] = [];
  while (urls.length > 0) {
    reports.push(
      await scan(urls.splice(0, MAX_URLS), host, join(out, `batch-${reports.length + 1}`)),
    );
  }
  console.log(scoreCard(examples, reports));
} finally {
  server.close();
  if (!keepIn) await rm(out, { recursive: true });
}

async function scan(urls: string[], host: string, into: string): Promise<Report> {
  const list = join(into, "urls.txt");
  await mkdir(into, { recursive: true });
  await writeFile(list, urls.join("\n"));
  const command = [join(PACKAGE_ROOT, "dist", "main.js"), "scan", "--urls", list, "--out", into];
  const flags = [
    "--engines",
    "all",
    "--level",
    "AAA",
    "--no-screenshots",
    "--offline",
    "--allow-host",
    host,
  ];
  const child = spawn(process.execPath, [...command, ...flags], {
    stdio: ["ignore", "ignore", "inherit"],
  });
  const [code] = await once(child, "exit");
  if (code !== 0)
    throw new Error(`The scan ended with code ${code}. Has \`npm run build\` been run?`);
  return Report.parse(JSON.parse(await readFile(join(into, "report.json"), "utf8")));
}
