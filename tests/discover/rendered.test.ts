import { expect, test } from "vitest";
import { Settings } from "../../src/model/settings.ts";
import { parseIssue } from "../../src/request/issue.ts";
import { findPages } from "../../src/scan/find-pages.ts";
import { guardForTest, siteForTest } from "../support/sockets.ts";

const page = (body) => `<!doctype html><html lang="en"><title>Page</title><h1>Page</h1>${body}`;

test("an issue's lone URL is crawled in Chrome, with links that scripts make, translations and pages named by a query", async () => {
  const site = await siteForTest({
    "/": (_, response) => response.writeHead(302, { location: "/en/" }).end(),
    "/en/": page(`<a href="gone">Gone</a><script>
      document.body.append(Object.assign(document.createElement("a"), { href: "made", text: "Made" }));
    </script>`),
    "/de/": page(""),
    "/read": page(""),
    "/en/made": page(`<link rel="alternate" hreflang="de" href="/de/">
      <a href="/read?page=204">Bins</a><a href="/read?page=310">Parking</a>
      <a href="/read?page=1">1</a><a href="/read?page=2">2</a><a href="/read?page=3" rel="next">Edasi</a>
      <a href="#/route">Route</a><a href="#top">Top</a>`),
  });
  const guard = await guardForTest({ offline: true });
  const asked = parseIssue({ title: "SCAN: Site", body: site.origin }, guard.policy);
  const { request, notes } = await findPages(asked, { guard, settings: Settings.parse({}) });
  expect(request.urls).toEqual(
    [
      "/",
      "/de/",
      "/en/made",
      "/en/made#/route",
      "/read?page=1",
      "/read?page=204",
      "/read?page=310",
    ].map((path) => site.origin + path),
  );
  expect(notes.join()).toMatch(/2 links that seemed .*: \/read\?page=2, \/read\?page=3\./);
});
