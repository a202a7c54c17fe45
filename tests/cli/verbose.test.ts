import { spawnSync } from "node:child_process";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { workspace } from "../support/command.ts";
import { page } from "../support/scanning.ts";
import { serve } from "../support/server.ts";

const KEY = "model-key-0123456789";
const TOKEN = "github-token-0123456789";
const HOSTILE = "&#27;[2J&#10;::error::x ##[error]y &#x202e;";

const model = await serve({ "*": (request) => void request.socket.destroy() });
const refused = await serve({});
const site = await serve({
  "/": page(
    `<a href="/">Home</a> <a href="/">Top</a><img src="/map.svg" width="90" height="90">
    <img alt="" src="${refused.origin}/a.png?signature=query-secret">
    <div role="dialog" aria-modal="true" aria-label="News" style="position:fixed;inset:0;background:#fff">
      <button aria-label="Close" onclick="this.parentNode.remove()">×</button></div>`,
    `<script src="/${TOKEN}/gone.js?key=query-secret"></script>`,
  ),
  "/map.svg": '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><circle r="8"/></svg>',
  "/broken": (request) => void request.socket.destroy(),
  "/odd": page(
    `<table><tr><th>Day<tr><td headers='"${HOSTILE.replaceAll(" ", "")}'>Monday</table>`,
  ),
});
afterAll(() => Promise.all([site.close(), model.close(), refused.close()]));

let run: { stdout: string; stderr: string };
let log: string;
beforeAll(async () => {
  vi.stubEnv("A11Y_QUORUM_MODEL_KEY", KEY);
  vi.stubEnv("GITHUB_TOKEN", TOKEN);
  const settings = { model: { endpoint: `${model.origin}/${KEY}/v1`, name: "test" } };
  run = await workspace({ "a11y-quorum.config.json": JSON.stringify(settings) }).run(
    "scan",
    ...["/?session=query-secret", "/broken", "/odd"].map((path) => site.origin + path),
    ...[
      "--engines=qualweb",
      "--checks=keyboard,alt-text",
      "--remediate",
      "--no-screenshots",
      "--offline",
    ],
    ...[site, model].map(({ origin }) => `--allow-host=${origin}`),
    "--verbose",
  );
  log = run.stderr.replace(/^\d\/\d .*\n/gm, "");
});

test.each([
  ["phases with times", /loading \(desktop\) took \d+ ms/],
  ["engines with times", /axe took \d+ ms: ok/],
  ["waits", /waited \d+ ms/],
  ["what closed a dialog", /pressed “close”/],
  ["the keyboard check's presses", /pressed keys: [1-9]\d* × Tab/],
  ["what the guard refused", new RegExp(`did not connect to ${new URL(refused.origin).host}`)],
  ["files that failed to load", /gone\.js\S* did not load.*404/],
  ["a page that failed, with a stack", /\/broken: .*PageProblem.*\n.* \| at .*:\d+:\d+/],
  ["a rule that threw", /qualweb skipped a rule: QW-ACT-R36/],
  ["a model that failed", /the request to the model failed/],
])("the log shows %s", (_, line) => {
  expect(log).toMatch(line);
});

test("the log goes to stderr, and holds no secret", () => {
  expect(run.stdout).not.toMatch(/^debug/m);
  expect(log).toContain("/***/gone.js?key=***");
  for (const secret of [KEY, TOKEN, "query-secret"]) expect(log).not.toContain(secret);
});

test("a page's text cannot drive a terminal or the runner", () => {
  expect(log).toContain("\\u001b[2J");
  expect(log).not.toMatch(/(?!\n)\p{Cc}|\u202e|##\[/u);
  expect(log.split("\n").filter((line) => line && !line.startsWith("debug "))).toEqual([]);
});

test("Actions' debug logging switches the log on, and nothing else does", async () => {
  const address = site.origin.replace("//", "//user:url-password@");
  const debugLines = async () =>
    (await workspace().run("scan", address, "--offline")).stderr.match(/^debug .*/gm)?.join("\n");
  vi.stubEnv("RUNNER_DEBUG", "");
  expect(await debugLines()).toBeUndefined();
  vi.stubEnv("RUNNER_DEBUG", "1");
  const lines = await debugLines();
  expect(lines).toContain("the command failed");
  expect(lines).not.toContain("url-password");
});

test("a workflow step logs too, when Actions' debug logging is on", () => {
  const stderrWith = (RUNNER_DEBUG: string) =>
    spawnSync(process.execPath, ["dist/step.main.js", "unknown"], {
      env: { RUNNER_DEBUG },
      encoding: "utf8",
    }).stderr;
  expect(stderrWith("")).toBe("");
  expect(stderrWith("1")).toMatch(/^debug \S+ the step failed: InputError/m);
});
