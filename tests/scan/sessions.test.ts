import { randomBytes } from "node:crypto";
import { expect, onTestFinished, test } from "vitest";
import { Settings } from "../../src/model/settings.ts";
import { parseIssue } from "../../src/request/issue.ts";
import { findPages } from "../../src/scan/find-pages.ts";
import { readStorageState } from "../../src/scan/session/storage-state.ts";
import { byPath, PIXEL, page, scanSite, scanUrls } from "../support/scanning.ts";
import { type Routes, serve } from "../support/server.ts";
import { guardForTest } from "../support/sockets.ts";

const HTML = { "content-type": "text/html; charset=utf-8" };
const FAULT = `<img src="${PIXEL}" width="40" height="40">`;

/** `/in` issues a session. The pages need one, and with `rotates` each request replaces it. */
async function members(pages: Record<string, (token: string) => string>, rotates = false) {
  const valid = new Set<string>();
  const issued: string[] = [];
  const issue = () => {
    issued.push(randomBytes(12).toString("hex"));
    valid.add(issued.at(-1));
    return { "set-cookie": `m=${issued.at(-1)}; Path=/` };
  };
  const site = await serve({
    "/login": page('<label>Password <input type="password"></label>'),
    "/in": (_, response) => response.writeHead(200, { ...HTML, ...issue() }).end(page("")),
    "*": ({ url, headers }, response) => {
      const token = headers.cookie?.slice(2);
      if (!valid.has(token)) return void response.writeHead(302, { location: "/login" }).end();
      if (rotates) valid.delete(token);
      const cookie = rotates ? issue() : {};
      response.writeHead(pages[url] ? 200 : 404, { ...HTML, ...cookie });
      response.end(pages[url]?.(issued.at(-1)));
    },
  });
  onTestFinished(() => site.close());
  const settings = {
    profiles: { staff: { origins: [site.origin], signIn: [`go to ${site.origin}/in`] } },
  };
  return { ...site, valid, issued, settings };
}

async function crawl(site: Awaited<ReturnType<typeof members>>) {
  const guard = await guardForTest({ offline: true });
  const asked = {
    ...parseIssue({ title: "SCAN: Site", body: site.origin }, guard.policy),
    profile: "staff",
  };
  const { request, notes } = await findPages(asked, {
    guard,
    settings: Settings.parse(site.settings),
  });
  return { paths: request.urls.map((url) => url.replace(site.origin, "")), notes };
}

test("a cookie that changes on each request is followed, and none of its values is reported", async () => {
  const paths = ["/a", "/b", "/c", "/d", "/e"];
  const echo = (token: string) => page(FAULT.replace(">", ` data-session="${token}">`));
  const site = await members(Object.fromEntries(paths.map((path) => [path, echo])), true);
  const { report } = await scanUrls(
    paths.map((path) => site.origin + path),
    { profile: "staff", settings: { ...site.settings, concurrency: 4 } },
  );

  expect(report.pages.map(({ status }) => status)).toEqual(paths.map(() => "scanned"));
  expect(report.findings.filter(({ html }) => html.includes('data-session="***"'))).toHaveLength(5);
  expect(site.issued.filter((token) => JSON.stringify(report).includes(token))).toEqual([]);
});

test("a session's time limit is reported, and running it out causes no second sign-in", async () => {
  const idle = () =>
    page(
      `<script>setTimeout(() => { document.cookie = "m=; Max-Age=0; Path=/"; location = "/login" }, 900000)</script>`,
    );
  const site = await members({ "/a": idle, "/b": idle });
  const { report } = await scanUrls([`${site.origin}/a`, `${site.origin}/b`], {
    profile: "staff",
    checks: ["interact"],
    settings: { ...site.settings, concurrency: 1 },
  });

  expect(report.findings.map(({ rule }) => rule)).toEqual(["timed-redirect", "timed-redirect"]);
  expect(site.issued).toHaveLength(1);
  expect(site.requests).not.toContain("/login");
});

test("a crawl keeps such a cookie too, and leaves the links that have the shape of an action", async () => {
  const row = (id: number) =>
    `<li><a href="/case/${id}">Case ${id}</a> <a href="/m/${id}">Mothball</a></li>`;
  const site = await members(
    {
      "/": () => page(`<ul>${row(1)}${row(2)}</ul>`),
      "/case/1": () => page(""),
      "/case/2": () => page(""),
    },
    true,
  );
  const { paths, notes } = await crawl(site);

  expect(paths).toEqual(["/", "/case/1", "/case/2"]);
  expect(site.requests.filter((path) => path.startsWith("/m/"))).toEqual([]);
  expect(notes.at(-1)).toMatch(
    /^Left out: 2 links that may sign out or change something: \/m\/1, \/m\/2\./,
  );
});

test("in a language without words a crawl keeps to the menu, and signs in again after a link signs it out", async () => {
  const basque = (body: string) => () => page(body).replace('"en"', '"eu"');
  const site = await members({
    "/": basque(`<nav><a href="/agur">Agur</a> <a href="/berriak">Berriak</a> <a href="/laguntza">Laguntza</a></nav>
      <a href="/ezabatu">Ezabatu</a>`),
    "/agur": () => {
      site.valid.clear();
      return page("");
    },
    "/berriak": basque(""),
    "/laguntza": basque(""),
  });
  const { paths, notes } = await crawl(site);

  expect(paths).toEqual(["/", "/berriak", "/laguntza"]);
  expect(site.requests).not.toContain("/ezabatu");
  expect(notes.join("\n")).toMatch(
    /1 link outside the menus.*: \/ezabatu\..*\n.*1 link that signed the scan out.*: \/agur\./,
  );
});

async function scanAfter(steps: string[], routes: Routes) {
  const site = await serve(routes);
  onTestFinished(() => site.close());
  const staff = { origins: [site.origin], signIn: [`go to ${site.origin}/login`, ...steps] };
  const options = { profile: "staff", settings: { profiles: { staff } } };
  return byPath((await scanUrls([`${site.origin}/account`], options)).report, site.origin);
}

test("a one-time code that is refused ends the scan", async () => {
  const form = page(
    '<form method="post"><label>Code <input name="c"></label><button>Verify</button></form>',
  );
  const scanning = scanAfter(['fill "Code" with "4821"', 'click "Verify"'], {
    "/login": form,
    "/account": page("Welcome, guest"),
  });
  await expect(scanning).rejects.toThrow(
    /step 3, click "Verify"\. The page still asks for what was filled in last/,
  );
});

test("a session in IndexedDB, or in a partitioned cookie, is kept", async () => {
  const store = (mode: string, use: string) => `<script>const opening = indexedDB.open("auth");
    opening.onupgradeneeded = () => opening.result.createObjectStore("s");
    opening.onsuccess = () => { const store = opening.result.transaction("s", "${mode}").objectStore("s"); ${use} }</script>`;
  const { failuresAt } = await scanAfter(['wait for "Done"'], {
    "/login": page(
      store(
        "readwrite",
        `store.put(new Date(), "since").onsuccess = () => document.body.append("Done")`,
      ),
    ),
    "/account": page(
      store(
        "readonly",
        `store.get("since").onsuccess = ({ target }) => target.result && document.body.insertAdjacentHTML("beforeend", '${FAULT}')`,
      ),
    ),
  });
  expect(failuresAt("/account", "image-alt")).toHaveLength(1);

  const cookie = {
    name: "m",
    value: "1",
    domain: "example.org",
    partitionKey: "https://example.org",
  };
  expect(
    (await readStorageState(JSON.stringify({ cookies: [cookie] }), ".")).cookies,
  ).toMatchObject([cookie]);
});

test("an address that trades its query for a cookie gets a note, and others do not", async () => {
  const redirect =
    (location: string, headers = {}) =>
    (_, response) =>
      response.writeHead(302, { location, ...headers }).end();
  const { report } = await scanSite(
    { "/look": redirect("/a", { "set-cookie": "theme=7" }), "/old": redirect("/b"), "*": page("") },
    { paths: ["/look?theme=7", "/old?p=7"] },
  );
  expect(report.pages.map(({ coverage }) => coverage.notes)).toEqual([
    [expect.stringContaining("scanned as the live site shows them")],
    [],
  ]);
});
