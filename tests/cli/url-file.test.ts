import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readUrlFile } from "../../src/cli/url-file.ts";
import { workspace } from "../support/command.ts";

const SITE = "https://example.org";
const [A, B] = [`${SITE}/a`, `${SITE}/b`];
const NAMESPACE = 'xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"';
const locations = (tag, urls) => urls.map((url) => `<${tag}><loc>${url}</loc></${tag}>`).join("");
const sitemap = (...urls) => `<urlset ${NAMESPACE}>${locations("url", urls)}</urlset>`;

function read(name: string, content: string | Uint8Array, options = {}, others = {}) {
  const { folder } = workspace({ [name]: content, ...others });
  return readUrlFile(join(folder, name), { named: [], policy: {}, pages: undefined, ...options });
}

test.each([
  ["sitemap.xml", `<?xml version="1.0"?><!-- https://example.com/tool -->${sitemap(A, B)}`],
  ["sitemap.xml.gz", gzipSync(sitemap(A, B))],
  ["sitemap-as.txt", Buffer.from(`\ufeff${sitemap(A, "/b")}`, "utf16le")],
  [
    "news.rss",
    `<rss><channel><link>${SITE}/</link><image><link>${SITE}/logo</link></image>
     <item><title>A&nbsp;& B</title><guid>${SITE}/?p=1</guid><link> ${A} </link>
       <description><![CDATA[<html><a href="${SITE}/c">]]></description></item>
     <item><guid>${B}</guid></item><item><guid isPermaLink="false">${SITE}/d</guid></item>
     </channel></rss>`,
  ],
  [
    "news.rdf",
    `<rdf:RDF><channel><link>${SITE}/</link></channel><item><link>${A}</link></item><item><link>${B}</link></item></rdf:RDF>`,
  ],
  [
    "news.atom",
    `<feed xmlns="http://www.w3.org/2005/Atom" xml:base="${SITE}/news/"><link href="${SITE}/"/>
     <entry><id>${SITE}/1</id><link rel="replies" href="${SITE}/c"/><link href="${A}"/></entry>
     <entry><source><link href="${SITE}/d"/></source><link rel="alternate" href="../b"/></entry></feed>`,
  ],
  [
    "comments.csv",
    `# ---\n# Pages, by "views\n#\n# ---\nPage location,Page referrer\n${A},https://example.com/\n/b,`,
  ],
  [
    "saved-again.csv",
    `"# Pages, by views";\n#;\npage_location;page_referrer\n${A};https://example.com/\n${B};`,
  ],
  ["export.txt", `Page location\tPage referrer\n${A}\thttps://example.com/\n/b\t`],
  ["own-heading.csv", `Seite,HTTP referer\n${A},https://example.com/\n/b,https://example.com/`],
  ["numbered.csv", `#,URL\n#1,${A}\n#2,${B}`],
  ["marked-header.csv", `# URL,Owner\n${A},https://example.com/\n${B},`],
  ["notes.csv", `URL,Notes\n${A},"One\n# Two"\n${B},`],
  [
    "property.csv",
    "# Property: example.org\nPage path and screen class,Views\n/a,3\n(not set),2\n/b,1",
  ],
  ["hosts.csv", "Hostname,Page path\nexample.org,/a\nexample.org,/b"],
  ["both.csv", `Page,Full URL\n/x,${A}\n/y,${B}`],
  ["paths.txt", `${A}\n// a note\n/b`],
])("%s gives its pages and nothing else", async (name, content) => {
  expect(await read(name, content)).toEqual({ urls: [A, B], rejected: [], sitemaps: [] });
});

test("a cell with one URL is taken whole, and a cell of prose gives its URLs", async () => {
  const cells = [
    `${SITE}/Our Services`,
    `${SITE}/Acme_Inc.`,
    "/why?!",
    `See ${A}.`,
    `${A} or ${B}.`,
  ];
  expect((await read("cells.csv", `URL\n${cells.join("\n")}`)).urls).toEqual([
    `${SITE}/Our%20Services`,
    `${SITE}/Acme_Inc.`,
    `${SITE}/why?!`,
    A,
    B,
  ]);
});

test("paths take the command's host, and are rejected with the cause if no one host is named", async () => {
  expect((await read("a.csv", "/a\n/b", { named: [`${SITE}/start`] })).urls).toEqual([A, B]);
  const rejected = [{ input: "/b", reason: expect.stringMatching(/a path, and no single host/) }];
  expect(await read("a.csv", "# Made by example.com\nPage\n/b")).toMatchObject({ rejected });
  expect(await read("a.csv", `${A}\nhttps://example.com/\n/b`)).toMatchObject({ rejected });
});

test("stylesheets and scripts are skipped with the reason", async () => {
  const { urls, rejected } = await read("a.csv", `${A}?f=x.js\n/main.css?v=2\n/app.JS`);
  expect(urls).toEqual([`${A}?f=x.js`]);
  expect(rejected).toEqual(
    ["main.css?v=2", "app.JS"].map((name) => ({
      input: `${SITE}/${name}`,
      reason: expect.stringMatching(/stylesheet or a script/),
    })),
  );
});

test("an index leads to the sitemaps beside it, and leaves the others to discovery", async () => {
  const [near, far] = [`${SITE}/sitemap-0.xml`, `${SITE}/sitemap-1.xml`];
  const index = `<sitemapindex>${locations("sitemap", [near, far])}</sitemapindex>`;
  expect(await read("index.xml", index, {}, { "sitemap-0.xml": sitemap(A, B) })).toMatchObject({
    urls: [A, B],
    sitemaps: [far],
  });
});

test("a long sitemap needs --pages, which takes a sample", async () => {
  const long = sitemap(...Array.from({ length: 501 }, (_, n) => `${A}/${n}`));
  await expect(read("sitemap.xml", long)).rejects.toThrow(/501 pages.*--pages/);
  expect((await read("sitemap.xml", long, { pages: 3 })).urls).toHaveLength(3);
});

test.each([
  [sitemap(A).slice(0, -3), /a.xml: It is not well-formed XML/],
  [`<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg"/>`, /a.xml: .*other kind of XML/],
])("%s is refused with the cause", async (xml, cause) => {
  await expect(read("a.xml", xml)).rejects.toThrow(cause);
});
