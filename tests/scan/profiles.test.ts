import { existsSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { workspace } from "../support/command.ts";
import { SECRETS, secret, startIntranet } from "../support/intranet.ts";
import { byPath } from "../support/scanning.ts";

let app: Awaited<ReturnType<typeof startIntranet>>;
beforeEach(async () => {
  app = await startIntranet();
});
afterEach(() => app.close());

async function scanAs(profile: object, args: string[], files = {}, env = {}) {
  const settings = { concurrency: 1, profiles: { staff: { origins: [app.origin], ...profile } } };
  const space = workspace(
    { "a11y-quorum.config.json": JSON.stringify(settings), ...files },
    { ...SECRETS, ...env },
  );
  const flags = "--profile staff --engines axe --checks none --allow-host 127.0.0.1 --offline";
  const urls = args.map((arg) => (arg.startsWith("/") ? app.origin + arg : arg));
  return { ...space, ...(await space.run("scan", ...urls, ...flags.split(" "))) };
}

const storageState = () =>
  JSON.stringify({ cookies: [{ name: "session", value: app.newSession(), domain: "127.0.0.1" }] });

test.each([
  ["basic auth", () => ({ basicAuth: { username: "scanner", password: secret("PASSWORD") } })],
  ["a header", () => ({ headers: { "x-bypass": secret("BYPASS") } })],
  ["a storage state", () => ({ storageState: "auth.json" })],
  ["sign-in steps", () => ({ signIn: app.signInSteps })],
])("%s reaches the page, and no output or other origin gets a secret", async (_, profile) => {
  const run = await scanAs(profile(), ["/account", "--verbose"], { "auth.json": storageState() });

  expect(run.code, run.stderr).toBe(0);
  const { failuresAt, pageAt } = byPath(run.report(), app.origin);
  expect(failuresAt("/account").map(({ html }) => html)).toEqual([
    expect.stringContaining("***"),
    expect.stringContaining("***"),
  ]);
  expect(pageAt("/account")?.coverage.unauditedFrames).toHaveLength(1);
  expect(app.leaksIn([...run.outputs(), run.stdout, run.stderr])).toEqual([]);
  expect(app.received.join()).toMatch(/plain\.gif/);
  expect(app.received.join()).toMatch(/redirected/);
  expect(app.leaksIn(app.received)).toEqual([]);
});

test("the steps run once, again when the session expires, and pages share no storage", async () => {
  const paths = ["/account", "/expire", "/fresh"];
  const run = await scanAs({ signIn: app.signInSteps }, paths);

  const { pages } = run.report();
  expect(pages.map(({ status, finalUrl }) => [status, finalUrl])).toEqual(
    paths.map((path) => ["scanned", app.origin + path]),
  );
  expect(app.issued).toHaveLength(2);
  expect(byPath(run.report(), app.origin).failuresAt("/fresh")).toEqual([]);
});

test("a failed sign-in ends the scan with the step, the cause and a screenshot", async () => {
  const run = await scanAs({ signIn: app.signInSteps }, ["/account"], {}, { PASSWORD: "hunter22" });

  expect(run.code).toBe(2);
  expect(run.stderr).toMatch(/step 4, click "Sign in".*still asks for a password.*\*\*\* is wrong/);
  expect(existsSync(join(run.folder, "a11y-report/sign-in-failure.png"))).toBe(true);
  expect(existsSync(join(run.folder, "a11y-report/report.json"))).toBe(false);
});

test("with an expired storage state, the sign-in page is not audited in the page's place", async () => {
  const expired = storageState().replace(/"value":"\w/, '"value":"x');
  const run = await scanAs({ storageState: secret("STATE") }, ["/account"], {}, { STATE: expired });

  expect(run.report().pages[0]?.code).toBe("sign-in");
});

test("a secret that is not set stops the scan before any request", async () => {
  const run = await scanAs({ signIn: app.signInSteps }, ["/account"], {}, { EMAIL: "" });

  expect([run.code, app.requests]).toEqual([2, []]);
  expect(run.stderr).toContain("The secret EMAIL is not set");
});

test("discovery works signed in, and follows no link that signs out or changes something", async () => {
  const run = await scanAs({ signIn: app.signInSteps }, ["/", "--pages", "10"]);

  expect(run.report().pages.map(({ url }) => new URL(url).pathname)).toEqual(["/", "/account"]);
  expect(app.requests.filter((path) => /logout|^\/s\/|cases/.test(path))).toEqual([]);
});
