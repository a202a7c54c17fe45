// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these name secrets in the settings

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { issueRequestOf } from "../../src/github/issue-request.ts";
import { secretsOf } from "../../src/github/job-secrets.ts";
import { Settings } from "../../src/model/settings.ts";
import type { FakeGitHub } from "../support/github/hub.ts";
import {
  pageWithoutAlt,
  pretendToScan,
  startService,
  TWO_PAGES,
} from "../support/github/service.ts";
import { useAction } from "../support/github/use-action.ts";
import { PIXEL, page } from "../support/scanning.ts";
import { serve } from "../support/server.ts";

const PASSWORD = "tr0ub#dor-horse";
const SECRETS = `PASSWORD=${PASSWORD}`;
const basicAuth = { username: "scanner", password: "${PASSWORD}" };
const origins = ["https://www.example.org"];
const SETTINGS = {
  access: { who: "anyone" },
  profiles: { staff: { origins, basicAuth }, preview: { origins, basicAuth, publish: true } },
  journeys: {
    apply: ["go to https://www.example.org/apply", 'audit "Start"'],
    pay: ["go to https://www.example.org/pay", 'fill "Code" with "${PASSWORD}"', 'audit "Paid"'],
  },
};

async function startWithSecrets(options: Parameters<typeof startService>[0] = {}) {
  const service = await startService({ settings: SETTINGS, ...options });
  service.actions.secrets.A11Y_QUORUM_SECRETS = SECRETS;
  return service;
}

function textsIn(folder: string) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => readFileSync(join(entry.parentPath, entry.name), "utf8"));
}

function storedTexts(hub: FakeGitHub) {
  const paths = hub.git("ls-tree", "-r", "--name-only", "a11y-reports").split("\n");
  return paths.map(
    (path) => `${path.endsWith(".gz") ? gunzipSync(hub.read(path)) : hub.read(path)}`,
  );
}

test.each([
  "Profile: preview",
  "Journey: apply",
  '```journey\ngo to https://www.example.org/\naudit "Home"\n```',
])("a stranger may not write %j, whatever the settings and the label say", async (line) => {
  const { hub, settle, started } = await startWithSecrets();
  hub.open("stranger", "SCAN: Town", `${TWO_PAGES}\n${line}`);
  await settle();
  hub.label("owner", 1);
  await settle();
  expect(hub.replies(1)).toEqual([expect.stringContaining("Only people with write access")]);
  expect(started.map(({ name }) => name)).toEqual(["plan", "plan"]);
});

test.each(["Profile: staff", "Journey: pay"])(
  "a public repository refuses %j, and says why",
  async (line) => {
    const { hub, settle, started } = await startWithSecrets();
    hub.open("owner", "SCAN: Town", `${TWO_PAGES}\n${line}`);
    await settle();
    expect(hub.replies(1)).toEqual([expect.stringContaining("Use a private repository")]);
    expect([started.length, hub.artifacts]).toEqual([1, []]);
  },
);

test("a published profile is on the site, and only its jobs that open pages get the secrets", async () => {
  const { hub, steps, settle, started } = await startWithSecrets();
  const scanning: string[] = [];
  steps.scan = (job) => {
    scanning.push(hub.comments.at(-1)?.body ?? "");
    return pretendToScan()(job);
  };
  for (const body of [`${TWO_PAGES}\nProfile: preview\nJourney: apply`, "Journey: apply"]) {
    hub.open("writer", "SCAN: Town AXE", body);
    await settle();
  }
  const holders = started.filter(({ env }) => Object.values(env).join().includes(PASSWORD));
  expect(holders.map(({ name }) => name)).toEqual(["discover", "scan"]);
  expect(scanning).toEqual([
    expect.stringContaining(
      "2 pages and the journey “apply” with axe, signed in with the profile “preview”.",
    ),
    expect.stringContaining("Scanning the journey “apply” with axe."),
  ]);
  expect(hub.replies(1)[0]).toContain("3 WCAG failures found in 3 pages scanned.");
  expect((await fetch(`${hub.origin}/monitor/${hub.stored()[0]}/report.json`)).ok).toBe(true);
});

test("a private report is stored, and reaches no comment, no site and no later public report", async () => {
  const retention = { scansPerIssue: 2 };
  const { hub, steps, settle, report, summaries } = await startWithSecrets({
    settings: { ...SETTINGS, retention },
  });
  hub.isPrivate = true;
  hub.open("writer", "WEEKLY: Town", TWO_PAGES);
  await settle();
  steps.scan = pretendToScan((url) => ({ ...pageWithoutAlt(url), title: "Salaries" }));
  hub.edit("writer", 1, { body: `${TWO_PAGES}\nhttps://www.example.org/salaries\nProfile: staff` });
  await settle();
  steps.scan = pretendToScan();
  hub.edit("writer", 1, { body: TWO_PAGES });
  await settle();

  const [first, signedIn, last] = hub.stored();
  expect(report(signedIn).pages[0].title).toBe("Salaries");
  expect(hub.replies(1)[1]).toContain(`/blob/a11y-reports/${signedIn}/report.md`);
  expect(hub.replies(1)[1]).not.toContain("WCAG");
  expect(hub.pages.deployments.size).toBe(2);
  const shown = [...hub.replies(1), ...summaries, ...textsIn(hub.pages.served ?? "")];
  expect(
    shown.filter((text) => /salaries/i.test(text) || text.includes(`${signedIn}/report.html`)),
  ).toEqual([]);
  for (const folder of [first, last]) {
    expect((await fetch(`${hub.origin}/monitor/${folder}/report.json`)).ok).toBe(true);
  }
});

test("a private report is not stored if the repository was made public meanwhile", async () => {
  const { hub, steps, settle } = await startWithSecrets();
  hub.isPrivate = true;
  steps.scan = (job) => {
    hub.isPrivate = false;
    return pretendToScan()(job);
  };
  hub.open("writer", "SCAN: Town", `${TWO_PAGES}\nProfile: staff`);
  await settle();
  expect([hub.stored(), hub.replies(1)]).toEqual([[], [expect.stringContaining("are public")]]);
});

test.each(["Profile: staff", "Journey: pay"])(
  "with %j, a missing secret is named",
  async (line) => {
    const { hub, actions, settle } = await startWithSecrets({ scans: true });
    hub.isPrivate = true;
    actions.secrets = {};
    hub.open("writer", "SCAN: Town", `${TWO_PAGES}\n${line}`);
    await settle();
    expect(hub.replies(1)).toEqual([expect.stringContaining("The secret PASSWORD is not set")]);
  },
);

/** Behind basic auth. It repeats the password in a page, in a link and in its sitemap. */
async function startStagingSite() {
  const expected = `Basic ${btoa(`scanner:${PASSWORD}`)}`;
  const echo = encodeURIComponent(PASSWORD);
  const site = await serve({
    "*": ({ url, headers }, response) => {
      if (headers.authorization !== expected) return void response.writeHead(401).end();
      if (url === "/robots.txt") return void response.writeHead(404).end();
      if (url === "/sitemap.xml") {
        return void response.end(
          `${site.origin}/\n${site.origin}/?key=${echo}\nhttp://intranet/${echo}\n`,
        );
      }
      response.writeHead(200, { "content-type": "text/html" });
      response.end(page(`<img src="${PIXEL}" width="40" height="40" data-key="${PASSWORD}">`));
    },
  });
  onTestFinished(site.close);
  return site;
}

const LEAK = /tr0ub|c2Nhbm5lcjp0cjB1/;

test("a real signed-in scan leaves its password in no artifact, comment, log or stored file", async () => {
  const { origin } = await startStagingSite();
  const profiles = { staging: { origins: [origin], basicAuth, publish: true } };
  const service = await startWithSecrets({ scans: true, settings: { profiles } });
  const { hub, actions, settle, report, log, summaries } = service;
  actions.vars = { A11Y_QUORUM_ALLOW_HOSTS: "127.0.0.1" };
  hub.open("writer", "SCAN: Staging AXE", `${origin}/sitemap.xml\nProfile: staging`);
  await settle();

  expect(hub.replies(1)[0], log.join("\n")).toContain("found in 1 page scanned.");
  const { findings, rejected } = report(hub.stored()[0]);
  expect(findings.map(({ html }) => html).join()).toContain('data-key="***"');
  expect(rejected.map(({ input }) => input)).toEqual(["http://intranet/***"]);
  const outputs = [...hub.artifacts.flatMap(textsIn), ...storedTexts(hub), ...hub.replies(1)];
  expect([...outputs, ...log, ...summaries].filter((text) => LEAK.test(text))).toEqual([]);
});

test("a failed sign-in names its step, leaves a screenshot, and starts no shard", async () => {
  const form = '<form><p>Staff only</p><input type="password" aria-label="Password"></form>';
  const site = await serve({ "/login": page(form) });
  onTestFinished(site.close);
  const signIn = [
    `go to ${site.origin}/login`,
    'fill "Password" with "${PASSWORD}"',
    "press Nothing",
  ];
  const profiles = { staff: { origins: [site.origin], signIn } };
  const { hub, actions, settle, timesRun } = await startWithSecrets({
    scans: true,
    settings: { profiles },
  });
  hub.isPrivate = true;
  actions.vars = { A11Y_QUORUM_ALLOW_HOSTS: "127.0.0.1" };
  hub.open("writer", "SCAN: Staff", `${site.origin}/a\n${site.origin}/b\nProfile: staff`);
  const [run] = await settle();
  expect(hub.replies(1)).toEqual([
    expect.stringMatching(/failed at step 3, press.*has a screenshot/),
  ]);
  expect(hub.replies(1)[0]).not.toMatch(/Staff only|Opening hours/);
  expect(readdirSync(run.artifacts.get("pages") ?? "")).toContain("sign-in-failure.png");
  expect(timesRun("scan")).toBe(0);
});

test("the action signs in only in a private repository, and keeps the results out of its summary", async () => {
  const site = await startStagingSite();
  const profiles = { staging: { origins: [site.origin], basicAuth } };
  const { hub } = await startService({ built: true, settings: { profiles } });
  const inputs = {
    urls: site.origin,
    profile: "staging",
    engines: "axe",
    checks: "none",
    "allow-hosts": "127.0.0.1",
  };
  const env = { A11Y_QUORUM_SECRETS: SECRETS };

  expect((await useAction(hub, inputs, { env })).log).toContain("::error::A signed-in report");
  expect(site.requests).toEqual([]);

  hub.isPrivate = true;
  const { outputs, summary, log } = await useAction(hub, inputs, { env });
  expect(outputs.failures, log).toBe("1");
  expect(summary).not.toContain("WCAG");
  expect([log, ...textsIn(outputs["report-folder"])].filter((text) => LEAK.test(text))).toEqual([]);
});

test("the secret's lines are read as people write them", () => {
  const lines = [
    "\ufeff# Staging",
    "A=x#y=z",
    "",
    'export B = " x # y " # the old one',
    "C=x # note",
    `D='{"a":"b"}'`,
  ];
  expect(secretsOf({ A11Y_QUORUM_SECRETS: lines.join("\r\n") })).toEqual({
    A: "x#y=z",
    B: " x # y ",
    C: "x",
    D: '{"a":"b"}',
  });
  expect(() => secretsOf({ A11Y_QUORUM_SECRETS: "A=x\nhunter2" })).toThrow(/^Line 2 (?!.*hunter2)/);
});

test("an issue of the first release keeps the hash that its approval and its scans hold", () => {
  const body = `Profile: https://www.example.org/me\nOnly: the shop\nViewport: both\n${TWO_PAGES}`;
  const issue = { number: 1, title: "WEEKLY: Town ALFA VALIDATE", body };
  const { hash } = issueRequestOf(issue, { allowHosts: [] }, Settings.parse({}));
  expect(hash).toBe("f49714c6d98f605587bd97f88c5e14e83cddc97e8a5537115db70ec1fa459b7e");
});
