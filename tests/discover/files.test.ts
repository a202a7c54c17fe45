import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { parseRobots } from "../../src/discover/robots.ts";
import { parseSitemap } from "../../src/discover/sitemap-file.ts";
import { InputError } from "../../src/model/errors.ts";

const PAGE = "https://example.org/café?a=1&b=2";
const ESCAPED = PAGE.replace("&", "&amp;");
const XML = `<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"><url><loc>${ESCAPED}</loc></url></urlset>`;
const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>${XML}`;

test.each([
  ["plain XML", XML],
  ["a byte-order mark and blank lines", `\ufeff\r\n${declared("UTF-8")}`],
  ["UTF-16", Buffer.from(`\ufeff${declared("UTF-16")}`, "utf16le")],
  ["a declared legacy encoding", Buffer.from(declared("ISO-8859-1"), "latin1")],
  ["a stale declaration", declared("ISO-8859-1")],
  ["gzip", gzipSync(XML)],
  ["CDATA", XML.replace(ESCAPED, `\n  <![CDATA[${PAGE}]]>\n`)],
  ["a bare ampersand", XML.replace(ESCAPED, PAGE)],
  ["a prefix", `<s:urlset xmlns:s="s"><s:url><s:loc>${ESCAPED}</s:loc></s:url></s:urlset>`],
  ["images", XML.replace("</url>", "<i:image><i:loc>/a</i:loc></i:image><i:loc>/b</i:loc></url>")],
  ["an entry in a comment", XML.replace("<url>", "<!-- <url><loc>/a</loc></url> --><url>")],
  ["its end in a comment", XML.replace("<url>", "<!-- </urlset> --><url>")],
  ["a server's warning at the end", `${XML}<br><b>Warning</b>`],
  ["plain text", `# Our pages\r\n\r\n ${PAGE} \r\n`],
  ["gzipped text", gzipSync(PAGE)],
])("a sitemap with %s is read", (_, content) => {
  expect(parseSitemap(Buffer.from(content))).toEqual({
    isIndex: false,
    entries: [PAGE],
    overlong: 0,
  });
});

test("an overlong entry is counted and left out", () => {
  const file = parseSitemap(Buffer.from(`${PAGE}${"a".repeat(2048)}\n${PAGE}`));
  expect(file).toMatchObject({ entries: [PAGE], overlong: 1 });
});

test.each([
  ["It is empty", " "],
  ["a web page, not a sitemap", "<!DOCTYPE html><title>Not found</title>"],
  ["a web page, not a sitemap", "<!-- theme --><!doctype html><html lang=en>"],
  ["some other kind of XML", "<rss></rss>"],
  ["neither XML nor a list", "Not found"],
  ["not well-formed XML, at line 2", XML.replace("</url></urlset>", "\n<url>")],
  ["declares XML entities", `<!DOCTYPE urlset [<!ENTITY a "b">]>${XML}`],
  ["nested too deeply", `<urlset>${"<a>".repeat(100)}`],
  ["more than 1 MB between two tags", `<urlset><url><loc>${"&".repeat(2e6)}`],
  ["gzip data is damaged", gzipSync(XML).subarray(0, 30)],
  ["unpacks to more than 50 MB", Buffer.concat(Array(60).fill(gzipSync(Buffer.alloc(2 ** 20))))],
  ["more than 50,000 entries", `${PAGE}\n`.repeat(50_001)],
])("a bad sitemap is refused with: %s", (message, content) => {
  const parse = () => parseSitemap(Buffer.from(content));
  expect(parse).toThrow(InputError);
  expect(parse).toThrow(message);
});

test.each([
  ["User-agent: *\nDisallow: /a", "/about", false],
  ["User-agent: *\nDisallow:", "/a", true],
  ["User-agent: other\nDisallow: /", "/a", true],
  ["User-agent: *\nDisallow: /\nUser-agent: A11Y-Quorum\nDisallow: /b", "/a", true],
  ["User-agent: *\nDisallow: /b\nUser-agent: *\nDisallow: /a", "/a", false],
  ["User-agent: *\nDisallow: /a\nAllow: /a/b", "/a/b", true],
  ["User-agent: *\nDisallow: /a\nAllow: /a", "/a", true],
  ["User-agent: *\nDisallow: /*.php$", "/a.php", false],
  ["User-agent: *\nDisallow: /*.php$", "/a.php?b", true],
  ["User-agent: *\nDisallow: /café", "/caf%c3%a9", false],
  ["User-agent: *\nDisallow: /%7Ea", "/~%61", false],
  ["User-agent: *\nDisallow: /a%2Fb", "/a/b", true],
  ["User-agent: *\nDisallow: /*?f[0]", "/a?f[0]=b", false],
  ["User-agent: *\nSitemap: /s.xml\nUser-agent: other\nDisallow: /a", "/a", false],
  ["\ufeffuser-agent : * # all\rDISALLOW: /a # why", "/a", false],
])("under %j, %s is allowed: %s", (text, path, isAllowed) => {
  const robots = parseRobots("https://example.org/robots.txt", Buffer.from(text));
  expect(robots.allows(`https://example.org${path}`)).toBe(isAllowed);
});
