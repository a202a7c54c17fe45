// The built step program and a real browser, wired by the real workflow files.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import type { Report } from "../../src/model/report.ts";
import { parseIssue } from "../../src/request/issue.ts";
import { startService } from "../support/github/service.ts";
import { useAction } from "../support/github/use-action.ts";
import { PIXEL, page, scanUrls } from "../support/scanning.ts";
import { serve } from "../support/server.ts";

const NO_ALT = `<img src="${PIXEL}" width="40" height="40">`;

async function startSite(count: number) {
  const paths = Array.from({ length: count }, (_, index) => `/page-${index}`);
  const links = paths.map((path) => `<p><a href="${path}">Page ${path}</a></p>`).join("");
  const routes = paths.map((path, index) => [path, page(index % 5 ? NO_ALT : "<input>")]);
  const site = await serve({ "/": page(links), ...Object.fromEntries(routes) });
  onTestFinished(site.close);
  return site;
}

async function startBuiltService(settings = {}) {
  const service = await startService({ built: true, settings });
  service.actions.vars = { A11Y_QUORUM_ALLOW_HOSTS: "127.0.0.1", A11Y_QUORUM_OFFLINE: "true" };
  return service;
}

test("a stranger's issue opens no page; approved, its shards find what one scan finds", async () => {
  const { hub, settle, report, started, summaries, log } = await startBuiltService();
  const site = await startSite(20);
  const issue = { title: "SCAN: Town AXE", body: `${site.origin}/\nPages: 21` };
  hub.open("stranger", issue.title, issue.body);
  await settle();
  expect(site.requests).toEqual([]);

  hub.label("writer", 1);
  await settle();
  expect(hub.replies(1).at(-1), log.join("\n")).toContain("found in 21 pages scanned.");
  expect(hub.replies(1).at(-1)).toContain(summaries.at(-1));
  expect(hub.issue(1).state).toBe("closed");
  const browsing = started.filter(({ name }) => name === "discover" || name === "scan");
  expect(browsing.map(({ env }) => env.SHARD)).toEqual([undefined, "0", "1"]);
  expect(browsing.flatMap(({ env }) => Object.keys(env)).join()).not.toContain("TOKEN");

  const [folder] = hub.stored();
  const sharded = report(folder);
  const served = await fetch(`${hub.origin}/monitor/${folder}/report.json`);
  expect(await served.json()).toEqual(sharded);
  const urls = sharded.pages.map(({ url }) => url);
  const request = { ...parseIssue(issue, { allowHosts: ["127.0.0.1"] }), urls };
  const whole = await scanUrls(urls, request);
  const essence = ({ findings }: Report) =>
    findings.map(({ firstSeen, image, screenshot, ...finding }) => finding);
  expect(essence(sharded).length).toBeGreaterThanOrEqual(20);
  expect(essence(sharded)).toEqual(essence(whole.report));
});

test("with skipUnchanged, a repeated scan carries a page over, with its picture", async () => {
  const { hub, settle, run, report } = await startBuiltService({ skipUnchanged: true });
  const { origin, routes } = await startSite(2);
  hub.open("writer", "WEEKLY: Town AXE", `${origin}/page-0\n${origin}/page-1`);
  await settle();
  routes["/page-0"] = page("<p>Mended</p>");

  await run("scan.yml", { issue: "1", force: "true" });

  const [first, second] = hub.stored();
  const carried = report(second).pages.map(({ carriedOverFrom }) => carriedOverFrom);
  expect(carried).toEqual([undefined, report(first).scan.startedAt]);
  const markdown = `${hub.origin}/monitor/${second}/report.md`;
  const [, path] = /!\[.*\]\((.*)\)/.exec(await (await fetch(markdown)).text()) ?? [];
  const picture = await (await fetch(new URL(path, markdown))).text();
  expect(picture).toContain("WEBP");
});

test("an issue cannot reach a private host that the environment does not allow", async () => {
  const { hub, actions, settle } = await startBuiltService();
  actions.vars = { A11Y_QUORUM_OFFLINE: "true" };
  const site = await startSite(1);
  hub.open("owner", "SCAN: Town", `A11Y_QUORUM_ALLOW_HOSTS: 127.0.0.1\n${site.origin}/`);
  await settle();
  expect(hub.replies(1)).toEqual([expect.stringContaining("None of its addresses")]);
  expect(site.requests).toEqual([]);
});

test("the action scans a folder, fails on a failure, and passes it once it is in the baseline", async () => {
  const { hub } = await startBuiltService();
  const folder = join(hub.folder, "workspace", "--my site");
  mkdirSync(folder);
  writeFileSync(join(folder, "index.html"), page(NO_ALT));
  const inputs = { folder: "--my site", engines: "axe", checks: "none", "fail-on": "serious" };
  hub.tokens.set("token", { "pull-requests": "write" });
  const event = hub.openPull([]);

  const first = await useAction(hub, { ...inputs, token: "token" }, { event });
  expect(hub.replies(1)).toEqual([expect.stringContaining("1 WCAG failure found")]);
  expect(first.log).toContain("::error::There are WCAG failures of severity serious or worse.");
  expect(first.result).toBe("failure");
  expect(first.summary).toContain("1 WCAG failure found in 1 page scanned.");
  expect(first.outputs).toEqual({
    "report-folder": join(hub.folder, "workspace", "a11y-report"),
    failures: "1",
    new: "0",
    fixed: "0",
    "pages-scanned": "1",
    "pages-missed": "0",
  });

  const second = await useAction(hub, { ...inputs, baseline: "a11y-report/report.json" });
  expect([second.result, second.outputs.failures]).toEqual(["success", "1"]);

  const mistaken = await useAction(hub, { ...inputs, engines: "lynx ##[warning]x\n::warning::x" });
  expect([mistaken.result, mistaken.outputs.failures]).toEqual(["failure", ""]);
  expect(mistaken.log).toContain("lynx");
  expect(mistaken.log).not.toMatch(/##\[|^\s*::warning/m);
});

test("the action fails when it is stopped, though its finished pages pass", async () => {
  const { hub } = await startBuiltService();
  const { origin, routes } = await startSite(0);
  writeFileSync(join(hub.folder, "workspace", "a11y-quorum.config.json"), '{ "concurrency": 1 }');
  const stop = new AbortController();
  routes["/hangs"] = () => stop.abort();
  const inputs = { engines: "axe", checks: "none", "allow-hosts": origin };
  routes["/done"] = page("<p>Opening hours</p>");
  const urls = `${origin}/done\n${origin}/hangs`;
  const { result, outputs, log } = await useAction(
    hub,
    { ...inputs, urls },
    { signal: stop.signal },
  );
  expect([result, outputs["pages-scanned"]]).toEqual(["failure", "1"]);
  expect(log).toContain("::error::The scan was stopped");
});

test("the action scans URLs on a host that it is allowed, and wants something to scan", async () => {
  const { hub } = await startBuiltService();
  const { origin } = await startSite(1);
  const urls = `${origin}/page-0\n${origin}/missing`;
  const inputs = { engines: "axe", checks: "none", "allow-hosts": new URL(origin).host };
  const { result, outputs } = await useAction(hub, { ...inputs, urls });
  expect([result, outputs["pages-scanned"], outputs["pages-missed"]]).toEqual([
    "success",
    "1",
    "1",
  ]);
  expect((await useAction(hub, inputs)).log).toContain("::error::There is nothing to scan.");
});
