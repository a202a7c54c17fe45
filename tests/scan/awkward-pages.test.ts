import { beforeAll, expect, test } from "vitest";
import { PROBLEMS } from "../../src/browser/load/problems.ts";
import { startGuard } from "../../src/net/guard.ts";
import { byPath, scanUrls } from "../support/scanning.ts";
import { serve } from "../support/server.ts";
import { CASES, ENDLESS, HELPERS } from "./awkward-pages.ts";

const ALL = { ...ENDLESS, ...CASES };
const UNKNOWN_NAME = "http://no-such-name.example.org/";

let scanned: Awaited<ReturnType<typeof scanEverything>>;

async function scanEverything() {
  const routes = Object.entries(ALL).map(([path, { serves }]) => [path.split("#")[0], serves]);
  const site = await serve({ ...HELPERS, ...Object.fromEntries(routes) });
  // Names are never looked up: this resolver knows none.
  const resolve = () =>
    Promise.reject(Object.assign(new Error("not found"), { code: "ENOTFOUND" }));
  const guard = await startGuard({ allowHosts: ["127.0.0.1"], resolve });
  const withoutTls = `${site.origin.replace("http", "https")}/`;
  const urls = [...Object.keys(ALL).map((path) => site.origin + path), UNKNOWN_NAME, withoutTls];
  try {
    const settings = { pageTimeoutSeconds: 60, concurrency: 7, perHostConcurrency: 7 };
    const { report } = await scanUrls(urls, { guard, settings });
    return { report, site, withoutTls, ...byPath(report, site.origin) };
  } finally {
    await Promise.all([guard.close(), site.close()]);
  }
}

beforeAll(async () => {
  scanned = await scanEverything();
});

test.each(Object.entries(ALL))("%s", (path, { gets, failures = ["image-alt img#map"] }) => {
  expect(scanned.pageAt(path)).toMatchObject({ status: "scanned", code: null, ...gets });
  const found = scanned.failuresAt(path).map(({ rule, locator }) => `${rule} ${locator}`);
  expect(found.sort()).toEqual(failures);
});

test("an unknown name and a broken secure connection each get their code", () => {
  const codeOf = (url: string) => scanned.report.pages.find((page) => page.url === url)?.code;
  expect(codeOf(UNKNOWN_NAME)).toBe("dns-error");
  expect(codeOf(scanned.withoutTls)).toBe("tls-error");
});

test("a page that was not audited has no finding, and a reason that says what to do", () => {
  const missed = scanned.report.pages.filter(
    ({ status }) => !["scanned", "partial"].includes(status),
  );
  expect(missed.length).toBeGreaterThan(20);
  for (const { url, code, reason } of missed) {
    expect(scanned.report.findings.filter((finding) => finding.url === url)).toEqual([]);
    expect(reason).toContain(PROBLEMS[code].advice);
  }
});

test("no consent is ever given, and no offer is declined", () => {
  expect(scanned.site.requests).not.toContain("/accepted.txt");
});

test("a temporary fault is retried once, and a lasting fault or a blocked page is not", () => {
  const requestsFor = (path: string) =>
    scanned.site.requests.filter((each) => each === path).length;
  expect(["/broken", "/gone", "/challenge"].map(requestsFor)).toEqual([2, 1, 1]);
});
