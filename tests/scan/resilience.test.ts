import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { ENGINE_IDS } from "../../src/model/vocabulary.ts";
import { readJournal } from "../../src/scan/journal.ts";
import { newFolder } from "../support/folders.ts";
import { descendantsOf, HAS_PROC, isRunning } from "../support/processes.ts";
import { PIXEL, page, scanSite } from "../support/scanning.ts";

const BAD = page(`<img id="map" src="${PIXEL}">`);
const html = (response, body = BAD) =>
  response.writeHead(200, { "content-type": "text/html" }).end(body);

const chromeProcesses = () =>
  descendantsOf(process.pid).filter(({ command }) => /chrom/.test(command));

describe.runIf(HAS_PROC)("when a process dies", () => {
  /** A page that has some of Chrome's processes killed while it loads, the first few times. */
  function deadly(kind: RegExp, lives: number) {
    let left = lives;
    return {
      "/deadly": page(`<img id="map" src="${PIXEL}"><script src="/kill.js"></script>`),
      "/kill.js": (_, response) => {
        const victims =
          left-- > 0 ? chromeProcesses().filter(({ command }) => kind.test(command)) : [];
        for (const { pid } of victims) if (isRunning(pid)) process.kill(pid, "SIGKILL");
        response.writeHead(200, { "cache-control": "no-store" }).end();
      },
      "/next": BAD,
    };
  }
  const oneByOne = { settings: { concurrency: 1 } };

  test.each([
    ["a crashed tab", /type=renderer/],
    ["a killed browser", /remote-debugging-pipe/],
  ])("%s costs one retry, and leaves no process behind", async (_, kind) => {
    const { report, site } = await scanSite(deadly(kind, 1), oneByOne);
    expect(report.pages.map(({ status }) => status)).toEqual(["scanned", "scanned"]);
    expect(site.requests.filter((path) => path === "/deadly")).toHaveLength(2);
    expect(chromeProcesses()).toEqual([]);
  });

  test("a page that crashes its tab twice is recorded, and the scan goes on", async () => {
    const { pageAt, failuresAt } = await scanSite(deadly(/type=renderer/, 2), oneByOne);
    expect(pageAt("/deadly")).toMatchObject({ status: "failed", code: "crashed" });
    expect(failuresAt("/next")).toHaveLength(1);
  });

  test("no token or key in our environment reaches Chrome", async () => {
    vi.stubEnv("A11Y_QUORUM_MODEL_KEY", "key-for-this-test");
    let environments: string[] = [];
    await scanSite({
      "/": (_, response) => {
        environments = chromeProcesses().map(({ environment }) => environment);
        html(response);
      },
    });
    expect(environments.join()).toContain("PATH=");
    expect(environments.join()).not.toContain("key-for-this-test");
  });
});

test("an element that is redrawn while the engines work is still one finding of all five", async () => {
  const draw = `ticker.innerHTML = '<img id="map" src="${PIXEL}" width="50" height="50">'`;
  const { failuresAt } = await scanSite(
    { "/": page(`<p id="ticker"></p><script>setInterval(() => { ${draw} }, 1)</script>`) },
    { engines: [...ENGINE_IDS] },
  );
  expect(failuresAt("/", "image-alt").map(({ engines }) => engines.length)).toEqual([5]);
});

test("a page that hangs in dark mode keeps what was found in light", async () => {
  const hang = `matchMedia("(prefers-color-scheme: dark)").onchange = () => { for (;;); }`;
  const { pageAt, failuresAt } = await scanSite(
    { "/": page(`<img id="map" src="${PIXEL}"><script>${hang}</script>`) },
    { settings: { pageTimeoutSeconds: 16 } },
  );
  expect(pageAt("/")).toMatchObject({ status: "partial", code: "incomplete" });
  expect(failuresAt("/")).toHaveLength(1);
});

test("a retry that fares worse does not cost the viewport that was done", async () => {
  let visits = 0;
  const { pageAt, failuresAt } = await scanSite(
    { "/": (_, response) => (visits++ === 0 ? html(response) : response.writeHead(500).end()) },
    { viewports: ["desktop", "mobile"] },
  );
  expect(pageAt("/")).toMatchObject({ status: "partial", coverage: { viewports: ["desktop"] } });
  expect(failuresAt("/")).toHaveLength(1);
});

test("at the scan's deadline, the pages that are left are skipped", async () => {
  const { report } = await scanSite(
    { "/hangs": () => undefined, "/waits": BAD },
    { settings: { scanTimeoutMinutes: 0.03, concurrency: 1 } },
  );
  expect(report.pages).toMatchObject([
    { status: "skipped", code: "scan-timeout" },
    { status: "skipped", code: "scan-timeout" },
  ]);
});

test("the journal holds each page as it finishes, and survives a cut last line", async () => {
  const journal = join(newFolder(), "scan.jsonl");
  let midway = "";
  const { result } = await scanSite(
    {
      "/first": BAD,
      "/second": (_, response) => {
        midway = readFileSync(journal, "utf8");
        html(response);
      },
    },
    { journal, settings: { concurrency: 1 } },
  );
  expect((await readJournal(journal)).pages).toEqual(result.pages);
  writeFileSync(journal, `${midway}{"pages":[{"url":"ht`);
  expect((await readJournal(journal)).pages).toEqual(result.pages.slice(0, 1));
  writeFileSync(journal, `${midway}{"pages":[{"url":7}]}\n`);
  await expect(readJournal(journal)).rejects.toThrow(/not a scan's journal/);
});
