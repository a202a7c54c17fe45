import { expect, test } from "vitest";
import { Settings } from "../../src/model/settings.ts";
import { parseIssue } from "../../src/request/issue.ts";
import { findPages } from "../../src/scan/find-pages.ts";
import { guardForTest, siteForTest } from "../support/sockets.ts";

const page = (body) => `<!doctype html><html lang="en"><title>Page</title><h1>Page</h1>${body}`;

test("an issue's lone URL is crawled in Chrome, with links that scripts make", async () => {
  const site = await siteForTest({
    "/": (_, response) => response.writeHead(302, { location: "/en/" }).end(),
    "/en/": page(`<a href="gone">Gone</a><script>
      document.body.append(Object.assign(document.createElement("a"), { href: "made", text: "Made" }));
    </script>`),
    "/en/made": page(`<a href="#/route">Route</a><a href="#top">Top</a>`),
  });
  const guard = await guardForTest({ offline: true });
  const asked = parseIssue({ title: "SCAN: Site", body: site.origin }, guard.policy);
  const { request } = await findPages(asked, { guard, settings: Settings.parse({}) });
  expect(request.urls).toEqual(
    ["/", "/en/made", "/en/made#/route"].map((path) => site.origin + path),
  );
});
