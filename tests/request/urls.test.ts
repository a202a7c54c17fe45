import fc from "fast-check";
import { expect, test } from "vitest";
import { parseIssue } from "../../src/request/issue.ts";
import { siteOf } from "../../src/request/site-of.ts";
import { checkUrls } from "../../src/request/url.ts";

const A = "https://example.org/a";
const B = "https://example.org/b";
const parse = (body: string | null) => parseIssue({ title: "SCAN: Test", body });
const outlook = (url: string) =>
  `https://eur01.safelinks.protection.outlook.com/?url=${encodeURIComponent(url)}&data=05%7C`;

test.each([
  ["lines", `${A}\n${B}`],
  ["CRLF", `${A}\r\n${B}\r\n`],
  ["commas", `${A},${B},`],
  ["semicolons and spaces", `${A}; ${B}`],
  ["bullets", `- ${A}\n•${B}`],
  ["labels", `Home-${A}\nNews:${B}`],
  ["numbers", `1. ${A}\n2)${B}`],
  ["tasks", `- [ ] ${A}\n- [x] ${B}`],
  ["Markdown links", `[https://example.org/text](${A} "Title"),[Two](<${B}>)`],
  ["links with GitHub's placeholder", `[${A}](url) [${B}](url)`],
  ["reference links", `[one]: ${A}\n[two]: ${B}`],
  ["HTML links", `<a class="x" href="${A}">www.example.com</a><br><a href='${B}'>Two</a>`],
  ["angle brackets", `<${A}> <${B}>`],
  ["code", `\`\`\`text\n${A}\n\`\`\`\n\`${B}\``],
  ["a table", `|Page|URL|\n|-|-|\n|One|${A}|x|\n| Two | ${B} |`],
  ["invisible characters", `\u00a0https://exam\u200bple.org/a\ufffc${B}\u200e\u00a0note`],
  ["brackets and quotes", `(see ${A}), or “${B}”!`],
  ["emphasis", `**${A}** and _${B}_`],
  ["no scheme", "example.org/a and example.org/b."],
  ["wrappers", `https://www.google.co.uk/url?sa=t&amp;q=${A}\n${outlook(outlook(B))}`],
  ["duplicates", `${A}\nHTTPS://EXAMPLE.ORG:443/a#top\n${B}`],
  ["comments", `<!-- https://example.org/c\nLevel: Z -->${A} ${B}`],
  ["screenshots", `![x](https://example.org/c) <img src="https://example.org/d"> ${A} ${B}`],
  ["attachments", `https://github.com/user-attachments/assets/1a2b\n${A} ${B}`],
  ["a section with a Pages subheading", `## URLs\n### Pages\n${A}\n${B}`],
  ["a Pages heading", `## Pages\n${A}\n${B}`],
  ["a Page line", `Page: ${A}\nPages: ${B}`],
  ["selectors", `Exclude: a[href="https://example.org/c"]\nWait for: div.app\n${A} ${B}`],
])("URLs are read from %s", (_, body) => {
  expect(parse(body)).toMatchObject({ urls: [A, B], rejected: [] });
});

test.each([
  ["notes", `${A} - the example.com page\nSee ${B}.`, ["example.com"]],
  [
    "prose",
    `Node.js, ASP.NET, e.g. v1.2/3\nreport.pdf\nweb@example.org\nREADME.md\n${A} ${B}`,
    ["report.pdf", "README.md"],
  ],
  [
    "a section",
    `https://example.org/c\n## URLs\n${A}\n### More\n${B}\n## Notes\nwww.example.com`,
    ["https://example.org/c", "www.example.com"],
  ],
])("URLs are read from %s, and what else may be one is rejected", (_, body, inputs) => {
  expect(parse(body)).toMatchObject({ urls: [A, B], rejected: inputs.map((input) => ({ input })) });
});

test.each([
  "https://example.org/map/51.5,-0.1?layers=a,b",
  "https://example.org/wiki/Mercury_(planet)",
  "https://example.org/_a_b_",
  "https://example.org/?filter[type]=a|b",
  "https://example.org/#/news",
  "https://example.org/#!news",
  "https://example.org:8443/@team",
  "https://example.org/?to=web@example.org",
  "https://example.org/web/2020/https://example.com/",
])("%s stays whole", (url) => {
  for (const body of [url, `(${url}).`, `[text](${url})`]) expect(parse(body).urls).toEqual([url]);
});

test.each([
  ["www.example.org/page", "https://www.example.org/page"],
  [`${A}\u200d/ی\u200cه\u200c`, `${A}/%DB%8C%E2%80%8C%D9%87`],
  ["- example.org", "https://example.org/"],
  ["https://münchen.example/ü", "https://xn--mnchen-3ya.example/%C3%BC"],
  [`${A}?x=1&amp;y=2`, `${A}?x=1&y=2`],
  [`${A}\\_b`, `${A}_b`],
])("%s is read as %s", (body, url) => {
  expect(parse(body).urls).toEqual([url]);
});

test.each([null, "", "### URLs\n\n_No response_"])("the body %j asks for nothing", (body) => {
  expect(parse(body)).toMatchObject({ urls: [], rejected: [], discover: null });
});

test.each([
  ["ftp://example.org/", /Only http and https/],
  ["file:///notes.html", /Only http and https/],
  ["javascript:alert(1)", /Only http and https/],
  ["localhost:3000/a", /local name/],
  ["http://[::1]/", /private or reserved/],
  ["http://2130706433/", /127.0.0.1 is a private/],
  ["https://example.org/Report.DOCX?v=2", /document/],
  ["https//example.org/", /not a valid URL/],
])("%s is rejected while the rest is scanned", (input, reason) => {
  expect(parse(`${input}\n${A}`)).toMatchObject({
    urls: [A],
    rejected: [{ input, reason: expect.stringMatching(reason) }],
    discover: null,
  });
});

test.each([
  "https://admin:s3cret@example.org/",
  "https://s3cret@example.org/",
  "ftp://admin:s3cret@example.org/",
  "https://admin:s3cret/x#y@example.org/",
  "https://admin:12/s3cret@example.org/",
  "https://admin:a@b),s3cret@example.org/",
  "https://admin:s3cret word@example.org/",
  "admin:s3cret@example.org/a",
  outlook("https://admin:s3cret@example.org/"),
])("the credentials of %s are never repeated", (url) => {
  const request = parseIssue({ title: `SCAN: Check ${url}`, body: url });
  expect(request.urls).toEqual([]);
  expect(request.rejected).toHaveLength(1);
  expect(JSON.stringify([request, checkUrls([url])])).not.toMatch(/admin|s3cret/);
  expect(() => parse(`Engine: ${url}`)).toThrow(/^(?!.*s3cret)Unknown engine/);
});

test("a policy limits the domains and lets named hosts through", () => {
  const good = ["https://www.example.org/", "http://localhost:81/"];
  const policy = { domains: ["Example.org"], allowHosts: ["localhost:81"] };
  const bad = ["https://notexample.org/", "http://localhost:82/"];
  expect(checkUrls([...good, ...bad], policy).urls).toEqual(good);
});

test("500 URLs are taken, and 501 are refused with the count", () => {
  const list = (length: number) => Array.from({ length }, (_, n) => A + n).join("\n");
  expect(parse(list(500)).urls).toHaveLength(500);
  expect(() => parse(list(501))).toThrow(/501 URLs.*500/);
});

test("accepted URLs are unchanged by a second check", () => {
  fc.assert(
    fc.property(fc.webUrl({ withFragments: true, withQueryParameters: true }), (url) => {
      const { urls } = parse(url);
      expect(checkUrls(urls)).toEqual({ urls, rejected: [] });
    }),
  );
});

test.each([
  ["https://www.example.org/news", "example.org"],
  ["http://WWW.Example.org:8080/", "example.org:8080"],
  ["https://www2.example.org/", "www2.example.org"],
  ["https://old.www.example.org/", "old.www.example.org"],
  ["no address", ""],
])("the site of %s is %j", (url, site) => {
  expect(siteOf(url)).toBe(site);
});
