import { expect, test } from "vitest";
import { startGuard } from "../../src/net/guard.ts";
import { PIXEL, page, scanSite, scanUrls } from "../support/scanning.ts";
import { serve } from "../support/server.ts";

const html = (response, body = page("<p>Welcome.</p>"), status = 200, headers = {}) =>
  response.writeHead(status, { "content-type": "text/html", ...headers }).end(body);

test("the user agent names the tool, and a site gets no more pages at once than is set", async () => {
  const agents = new Set<string>();
  let open = 0;
  let most = 0;
  const slow = (request, response) => {
    agents.add(request.headers["user-agent"]);
    most = Math.max(most, ++open);
    setTimeout(() => {
      open--;
      html(response);
    }, 1000);
  };
  await scanSite(
    { "/a": slow, "/b": slow, "/c": slow, "/d": slow, "/e": slow },
    { settings: { concurrency: 5, perHostConcurrency: 2 } },
  );
  expect(most).toBeLessThanOrEqual(2);
  expect([...agents]).toEqual([expect.stringMatching(/Chrome.* a11y-quorum\/\d/)]);
});

test("Retry-After is obeyed, and a longer pause than we can wait means no retry", async () => {
  let welcomeAt = 0;
  const { pageAt, site } = await scanSite(
    {
      "/busy": (_, response) => {
        welcomeAt ||= Date.now() + 2000;
        if (Date.now() < welcomeAt) html(response, "Slow down", 429, { "retry-after": "2" });
        else html(response);
      },
      "/closed": (_, response) => html(response, "Slow down", 429, { "retry-after": "3600" }),
    },
    { settings: { concurrency: 1 } },
  );
  expect(pageAt("/busy")?.status).toBe("scanned");
  expect(pageAt("/closed")).toMatchObject({ status: "blocked", code: "rate-limited" });
  expect(site.requests.filter((path) => path === "/closed")).toHaveLength(1);
});

test("nothing that one page stores reaches the next, so order does not matter", async () => {
  const remembering = page(`<script>(async () => {
    const traces = {
      cookie: document.cookie, local: localStorage.length, session: sessionStorage.length,
      name, database: (await indexedDB.databases()).length, cache: (await caches.keys()).length,
    };
    for (const [id, trace] of Object.entries({ ...traces, always: true })) {
      if (trace) document.body.insertAdjacentHTML("beforeend", '<button id="' + id + '"></button>');
    }
    const remember = () => { document.cookie = "seen=1"; localStorage.a = sessionStorage.a = "seen" };
    if (location.pathname === "/b") name = "seen";
    remember(); onpagehide = remember; indexedDB.open("seen"); caches.open("seen");
  })()</script>`);
  const { report } = await scanSite(
    { "/a": remembering, "/b": remembering, "/c": remembering },
    { settings: { concurrency: 1 }, waitFor: "#always" },
  );
  const buttons = report.findings.filter(({ rule }) => rule === "button-name");
  expect(buttons.map(({ locator }) => locator)).toEqual(Array(3).fill("button#always"));
});

const late = (ms: number) =>
  page(`<script>const timer = setInterval(() => { clearInterval(timer);
    document.body.insertAdjacentHTML("beforeend", '<img id="late" src="${PIXEL}">') }, ${ms})</script>`);

test("Wait for: holds the audit until the selector matches, and says so if it never does", async () => {
  const { pageAt, failuresAt } = await scanSite(
    { "/late": late(2000), "/never": page("<p>Welcome.</p>") },
    { waitFor: "#late", settings: { pageTimeoutSeconds: 24 } },
  );
  expect(failuresAt("/late")).toMatchObject([{ locator: "img#late" }]);
  expect(pageAt("/never")).toMatchObject({ status: "failed", code: "wait-for-timeout" });
});

test("TIME:N waits that much longer", async () => {
  const { failuresAt } = await scanSite({ "/late": late(2000) }, { extraWaitSeconds: 3 });
  expect(failuresAt("/late")).toMatchObject([{ locator: "img#late" }]);
});

test.each([{ waitFor: "a[" }, { exclude: ["a["] }])(
  "the invalid selector in %j is named",
  async (options) => {
    const { pageAt } = await scanSite({ "/": page("") }, options);
    expect(pageAt("/")).toMatchObject({
      code: "bad-selector",
      reason: expect.stringContaining("(a[)"),
    });
  },
);

test("a redirect out of the allowed domains is not audited", async () => {
  const elsewhere = await serve({ "/": page(`<img src="${PIXEL}">`) });
  const site = await serve({
    "/out": (_, response) => html(response, "", 302, { location: elsewhere.origin }),
  });
  const guard = await startGuard({ allowHosts: ["127.0.0.1"], offline: true });
  // The proxy lets both through, while only the first counts as one of the operator's own.
  const policy = { allowHosts: [new URL(site.origin).host] };
  try {
    const settings = { access: { domains: ["example.org"] } };
    const { report } = await scanUrls([`${site.origin}/out`], {
      guard: { ...guard, policy },
      settings,
    });
    expect(report.pages).toMatchObject([{ status: "blocked", code: "outside-domains" }]);
    expect(report.findings).toEqual([]);
  } finally {
    await Promise.all([guard, site, elsewhere].map((each) => each.close()));
  }
});
