import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { discoverPages } from "../../src/discover/discover.ts";
import { InputError } from "../../src/model/errors.ts";
import { parseIssue } from "../../src/request/issue.ts";
import type { Routes } from "../support/server.ts";
import { guardForTest, siteForTest } from "../support/sockets.ts";

const many = (count, pathOf) => Array.from({ length: count }, (_, n) => pathOf(n + 1));
const links = (...paths) => paths.map((path) => `<a href="${path}">Link</a>`).join("");
const status = (code, headers?) => (_, response) => response.writeHead(code, headers).end();
const listOf = (root, entry) => (paths) => (request, response) => {
  const urls = paths.map((path) => new URL(path, `http://${request.headers.host}`));
  const entries = urls.map((url) => `<${entry}><loc>${url}</loc></${entry}>`);
  response.end(`<${root}>${entries.join("")}</${root}>`);
};
const sitemap = listOf("urlset", "url");
const index = listOf("sitemapindex", "sitemap");

/** Links come from the source here; rendered.test.ts has them come from Chrome. */
async function discover(
  routes: Routes,
  starts = ["/"],
  pages = 20,
  { previous = [], ...options } = {},
) {
  const site = await siteForTest(routes);
  const guard = await guardForTest({ resolve: async () => ["127.0.0.1"] });
  const absolute = (path) =>
    new URL(path.replace("PORT", new URL(site.origin).port), site.origin).href;
  const request = parseIssue({ title: "SCAN: Test", body: null });
  const found = await discoverPages(
    { ...request, urls: starts.map(absolute), discover: { pages } },
    {
      ...options,
      guard,
      previous: previous.map(absolute),
      async renderLinks(url) {
        const page = await guard.fetch(url).catch(() => null);
        if (page?.status !== 200) return null;
        const hrefs = [...page.body.toString().matchAll(/href="(.*?)"/g)];
        return {
          finalUrl: page.url,
          links: hrefs.map(([, href]) => ({ url: new URL(href, page.url).href })),
        };
      },
    },
  );
  const local = (text) => text.replaceAll(site.origin, "").replaceAll(/:\d{4,5}\b/g, "");
  return { ...found, paths: found.urls.map(local), notes: found.notes.map(local), site };
}

test("sitemaps named in robots.txt are followed through an index and gzip", async () => {
  const { paths, notes } = await discover({
    "/": links("/unlisted"),
    "/robots.txt": "User-agent: *\nDisallow: /private\nSitemap: /maps/all",
    "/maps/all": index(["/maps/1", "/maps/2.gz", "/maps/gone", "/maps/all"]),
    "/maps/1": sitemap(["/", "/a", "/private/b", "/report.pdf"]),
    "/maps/2.gz": (request, response) => response.end(gzipSync(`http://${request.headers.host}/c`)),
  });
  expect(paths).toEqual(["/", "/a", "/c"]);
  expect(notes).toEqual([
    "The sitemap /maps/gone was left out. The server answered 404.",
    "Left out of the sitemap /maps/all: 1 document.",
    "Passed over 1 page in the sitemap /maps/all because of robots.txt.",
    "Found 3 more pages in the sitemap /maps/all, and took 2.",
  ]);
});

test.each(["/sitemap.xml", "/sitemap_index.xml", "/project/sitemap.xml"])(
  "a sitemap is found at %s",
  async (path) => {
    const { paths } = await discover({ [path]: sitemap(["/a", "/b"]), "*": "<html>" }, [
      "/project/",
    ]);
    expect(paths).toEqual(["/project/", "/a", "/b"]);
  },
);

test("a lone URL that turns out to be a sitemap is read as one", async () => {
  const { paths } = await discover({ "/pages.php": sitemap(["/a", "/b"]) }, ["/pages.php"]);
  expect(paths).toEqual(["/a", "/b"]);
});

test("entries are checked like any URL, and kept to the site", async () => {
  const others = [
    "http://127.0.0.2/",
    "file:///a",
    "http://a:secret@example.org/",
    "http://example.org/",
  ];
  const found = await discover({ "/sitemap.xml": sitemap(["/a", ...others]) }, ["/sitemap.xml"]);
  expect(found.paths).toEqual(["/a"]);
  expect(found.rejected).toHaveLength(3);
  expect(JSON.stringify([found.rejected, found.notes])).not.toContain("secret");
  expect(found.notes[0]).toContain("1 page of other sites (such as example.org), 3 rejected URLs");
});

test("a sitemap of 50,000 URLs gives a sample with every section in it", async () => {
  const listed = [...many(49_990, (n) => `/news/${n}`), ...many(10, (n) => `/part-${n % 5}/${n}`)];
  const { paths, notes } = await discover(
    { "/": "Home", "/sitemap.xml": sitemap(listed) },
    ["/"],
    7,
  );
  const sections = paths.map((path) => path.split("/")[1]);
  expect(sections).toEqual(["", "news", ...many(5, (n) => `part-${n - 1}`)]);
  expect(notes).toEqual([
    "Found 50,000 more pages in the sitemap /sitemap.xml, and took 6, spread over the site's sections.",
  ]);
});

test("a large index is sampled, with every kind of sitemap in the sample", async () => {
  const { paths, notes } = await discover(
    {
      "/sitemap.xml": index([...many(999, (n) => `/posts-${n}.xml`), "/pages.xml"]),
      "/pages.xml": sitemap(["/about"]),
      "*": (request, response) => sitemap([`/post${request.url.slice(0, -4)}`])(request, response),
    },
    ["/sitemap.xml"],
  );
  expect(paths).toHaveLength(20);
  expect(paths).toContain("/about");
  expect(notes[0]).toMatch(/A sample of 50 sitemap files was read .*; 951 more went unread/);
});

test.each([
  ["The server answered 404", {}],
  ["It is a web page", { "*": "<!doctype html>" }],
  ["It lists no pages", { "/sitemap.xml": sitemap([]) }],
  ["It lists no pages", { "/sitemap.xml": index(["/sitemap.xml"]) }],
  ["only 1 page of other sites", { "/sitemap.xml": sitemap(["http://example.org/"]) }],
  [
    "nested more than 4 deep",
    { "*": (request, response) => index([`${request.url}x`])(request, response) },
  ],
  ["robots.txt", { "/sitemap.xml": sitemap(["/a"]), "/robots.txt": "User-agent: *\nDisallow: /" }],
])("a sitemap that was asked for is refused with: %s", async (message, routes) => {
  const found = discover(routes, ["/sitemap.xml"]);
  await expect(found).rejects.toThrow(InputError);
  await expect(found).rejects.toThrow(message);
});

test("a broken sitemap gives way to a crawl, with a note", async () => {
  const { paths, notes } = await discover({
    "/": links("/a"),
    "/a": "",
    "/sitemap.xml": "<urlset>",
  });
  expect(paths).toEqual(["/", "/a"]);
  expect(notes[0]).toContain("No use was made of the sitemap /sitemap.xml. It is not well-formed");
});

test("a crawl takes the site's pages, once each, and asks for nothing forbidden", async () => {
  const { paths, site } = await discover({
    "/robots.txt": "User-agent: a11y-quorum\nDisallow: /private",
    "/": links(
      "/a",
      "/a#top",
      "/a?utm_source=b",
      "/index.html",
      "/old",
      "/gone",
      "/private",
      "/b.pdf",
      "/cdn-cgi/l/email-protection#1a2b",
    ),
    "/a": links("/a/deep", "http://example.org/", "mailto:a@example.org"),
    "/old": status(301, { location: "/a" }),
    "/a/deep": "",
  });
  expect(paths).toEqual(["/", "/a", "/a/deep"]);
  expect(site.requests.filter((path) => /private|pdf|cdn-cgi/.test(path))).toEqual([]);
});

test("a crawl of an endless site ends with the number asked for", async () => {
  const { paths } = await discover({
    "*": (request, response) => response.end(links(`/${Number(request.url.slice(1)) + 1}`)),
  });
  expect(paths).toHaveLength(20);
});

test("a crawl does not page through a calendar", async () => {
  const { paths } = await discover({
    "/": links("/events", "/about"),
    "/about": "",
    "/events": (request, response) => response.end(links(`/events?month=${request.url.length}0`)),
  });
  expect(paths).toEqual(["/", "/about", "/events"]);
});

test.each([
  ["www.example.org", ["http://example.org/", "http://www.example.org/a"]],
  ["example.net", ["http://example.org/"]],
])("after a redirect to %s the pages are %j", async (host, expected) => {
  const home = (request, response) =>
    request.headers.host.startsWith(host)
      ? response.end(links("/", "/a"))
      : status(301, { location: `http://${host}:${request.socket.localPort}/` })(request, response);
  const { paths } = await discover({ "/": home, "/a": "" }, ["http://example.org:PORT/"]);
  expect(paths).toEqual(expected);
});

test("a start page that does not load is returned, for the scan to record", async () => {
  const { paths, notes } = await discover({ "/": status(500) });
  expect(paths).toEqual(["/"]);
  expect(notes).toEqual(["/ could not be loaded, so no pages were found from it."]);
});

test.each([
  [403, ["/", "/a"]],
  [500, ["/"]],
])("when robots.txt answers %i the pages are %j", async (code, expected) => {
  const { paths } = await discover({ "/": links("/a"), "/a": "", "/robots.txt": status(code) });
  expect(paths).toEqual(expected);
});

test("a busy server is asked once more", async () => {
  const routes = {
    "/sitemap.xml": (request, response) => {
      routes["/sitemap.xml"] = sitemap(["/a"]);
      status(429, { "retry-after": "0" })(request, response);
    },
  };
  expect((await discover(routes, ["/sitemap.xml"])).paths).toEqual(["/a"]);
});

test("several sites share the pages", async () => {
  const routes = { "/": "", "/sitemap.xml": sitemap(many(9, (n) => `/${n}`)) };
  const { paths } = await discover(routes, ["/", "http://example.org:PORT/"], 6);
  expect(paths).toHaveLength(6);
  expect(paths.filter((path) => path.includes("example.org"))).toHaveLength(3);
});

test("no named page or sitemap is dropped for want of room, or for a faulty sitemap", async () => {
  const starts = ["/a", "/b", "/c", "/sitemap.xml", "/gone/sitemap.xml"];
  const { paths, rejected } = await discover({ "/sitemap.xml": sitemap(["/a", "/d"]) }, starts, 2);
  expect(paths).toEqual(["/a", "/b", "/c", "/d"]);
  expect(rejected).toEqual([
    { input: expect.stringContaining("/gone/"), reason: expect.stringContaining("answered 404") },
  ]);
});

test("earlier pages stay while the sitemap lists them, and new ones fill up", async () => {
  const routes = {
    "/": "",
    "/robots.txt": "User-agent: *\nDisallow: /news/3$",
    "/sitemap.xml": sitemap(many(200, (n) => `/news/${n}`)),
  };
  const previous = ["/", "/news/1", "/news/2", "/news/3", "/unlisted", "http://example.org/"];
  const { paths, notes } = await discover(routes, ["/"], 4, { previous });
  expect(paths).toHaveLength(4);
  expect(paths.filter((path) => previous.includes(path))).toEqual(["/", "/news/1", "/news/2"]);
  expect(notes.at(-1)).toBe("Kept 2 of the 5 pages found last time.");
});

test("an earlier page that a crawl does not meet stays, unless it is gone", async () => {
  const routes = { "/": links(...many(30, (n) => `/${n}`)), "/far": "", "/ill": status(500) };
  const { paths } = await discover(routes, ["/"], 3, { previous: ["/gone", "/far", "/ill"] });
  expect(paths).toEqual(["/", "/far", "/ill"]);
});

test("an outage does not change the set of pages", async () => {
  const { paths } = await discover({ "*": status(500) }, ["/"], 20, { previous: ["/", "/a"] });
  expect(paths).toEqual(["/", "/a"]);
});

test("a signal stops discovery", async () => {
  const controller = new AbortController();
  const routes = { "/": "", "/sitemap.xml": () => controller.abort(new Error("Enough")) };
  await expect(discover(routes, ["/"], 20, { signal: controller.signal })).rejects.toThrow(
    "Enough",
  );
});

test("translations that a sitemap names with hreflang are pages too", async () => {
  const { paths } = await discover({
    "/": "<html>",
    "/sitemap.xml": `<urlset xmlns:xhtml="http://www.w3.org/1999/xhtml"><url><loc>/en/a</loc>
      <xhtml:link rel="alternate" hreflang="cy" href="/cy/a"/></url></urlset>`,
  });
  expect(paths).toEqual(["/", "/cy/a", "/en/a"]);
});
