import fc from "fast-check";
import { expect, test } from "vitest";
import { parseIssue, readIssueText } from "../../src/request/issue.ts";
import { checkUrls } from "../../src/request/url.ts";
import { readUrlList } from "../../src/request/url-list.ts";

const parse = (body: string) => parseIssue({ title: "SCAN: Test", body });
const read = (body: string) => {
  const { urls, rejected } = parse(body);
  return [urls.map((url) => url.replace("https://", "")), rejected.map(({ input }) => input)];
};

test.each([
  [
    "www.example.org, example.com, localhost, 10.0.0.5, report.pdf",
    ["www.example.org/", "example.com/"],
    ["localhost", "10.0.0.5", "report.pdf"],
  ],
  ["example.org, todo, example.com", ["example.org/", "example.com/"], []],
  ["Sites: example.org and example.com", ["example.org/", "example.com/"], []],
  ["example.org/a,example.org/b", ["example.org/a", "example.org/b"], []],
  ["example.org;example.com/b|example.net", ["example.org/", "example.com/b", "example.net/"], []],
  ["Home,example.org/a", ["example.org/a"], []],
  ["https://example.org/a,192.168.1.10", ["example.org/a"], ["192.168.1.10"]],
  ["https://example.org/?p=1,example.org/b", ["example.org/?p=1", "example.org/b"], []],
  ["https://example.org/?in=a.example,b.example", ["example.org/?in=a.example,b.example"], []],
  ["https://example.org/?p=1,example.com", ["example.org/?p=1,example.com"], ["example.com"]],
  ["https://example.org/news,1,title.html", ["example.org/news,1,title.html"], []],
  ["example.org/go?to=https://example.com/", ["example.org/go?to=https://example.com/"], []],
  ["[Home](example.org/a)(example.org/b)", ["example.org/a", "example.org/b"], []],
  ["EXAMPLE.COM/about\nExample.Org", ["example.com/about", "example.org/"], []],
  ["example.shop\nexample.gov.md", ["example.shop/", "example.gov.md/"], []],
  ["example.org/Annual Report 2025.html now", ["example.org/Annual%20Report%202025.html"], []],
  ["- https://example.org/my page.html", ["example.org/my%20page.html"], []],
  ["example.org/Shared Files/news", ["example.org/Shared%20Files/news"], []],
  ["<https://example.org/About us>", ["example.org/About%20us"], []],
  ['<a href="https://example.org/About us">Us</a>', ["example.org/About%20us"], []],
  ["https://example.org/About About us", ["example.org/About"], []],
  ["example.org/a links to b.pdf", ["example.org/a"], ["example.org/a links to b.pdf"]],
  ["example.orgg\n/about\nintranet:8080", [], ["example.orgg", "/about", "intranet:8080"]],
  ["Site:example.org/a\nsee example.sh too", [], ["Site:example.org/a", "example.sh"]],
  ["https://example.org/ replaces example.com", ["example.org/"], ["example.com"]],
  ["Built by our supplier, example.com, in 2020", [], ["example.com"]],
  ["example.org\nWe run example.org ourselves", ["example.org/"], []],
  ["## URLs\nexample.org/a\n## More\nexample.org/b", ["example.org/a"], ["example.org/b"]],
  ["- Node.js\n- ASP.NET\nweb@example.org\nSee README.md, 1.4.3 and/or v2.1 at 10:30", [], []],
])("%j gives %j, and rejects %j", (body, urls, rejected) => {
  expect(read(body)).toEqual([urls, rejected]);
});

test("one unknown word costs a long list nothing", () => {
  const hosts = Array.from({ length: 300 }, (_, n) => `site-${n}.example`);
  for (const separator of [" ", ",", ", "]) {
    expect(parse(hosts.toSpliced(150, 0, "oops").join(separator)).urls).toHaveLength(300);
  }
});

test("a name in a sentence is reported, and changes nothing else", () => {
  const withName = { title: "SCAN: Test", body: "https://example.org/\nIt loads example.com too." };
  expect(readIssueText(withName, {}).request).toEqual(parse("https://example.org/"));
  expect(parseIssue(withName)).toMatchObject({
    discover: { pages: 20 },
    rejected: [{ input: "example.com", reason: expect.stringContaining("sentence") }],
  });
});

test.each([
  ["list.txt", "example.org/a,example.org/b\nreport.pdf"],
  ["list.csv", 'Name,URL\nGOV.UK news,"example.org/a,example.org/b"\nReport,report.pdf'],
])("%s loses no address either", (name, text) => {
  expect(readUrlList(Buffer.from(text), name)).toMatchObject({
    urls: ["example.org/a", "example.org/b"],
    unread: [{ input: "report.pdf" }],
  });
});

const oneOf = (text: string) => fc.constantFrom(...text.split(" "));
const address = fc
  .tuple(
    fc.constantFrom("", "", "https://", "http://"),
    oneOf(
      "example.org www.example.org EXAMPLE.COM a.example.gov.uk example.shop münchen.example localhost 10.0.0.5",
    ),
    fc.constantFrom("", "", ":8443"),
    fc.oneof(
      fc.constant(""),
      oneOf("/ /a /a/b.html /a_(b) /51.5,-0.1 /#/news /é /a;v=1 /file.zip /?q=1 /a?ids=1,2&x=y"),
      fc.constant("/Annual Report 2025.html"),
    ),
  )
  .map((parts) => parts.join(""));
const entry = fc.record({
  address,
  around: fc.constantFrom(["", ""], ["", ""], ["(", ")"], ['"', '"'], ["`", "`"], ["**", "**"]),
  stray: fc.option(oneOf("and also TODO Home: 2. - e.g. report.pdf Node.js web@example.org"), {
    freq: 2,
  }),
  separator: fc.constantFrom("\n", "\r\n", "\n- ", " ", "\t", ",", ", ", ";", "; ", " | ", "，"),
});

test("every address of a list is accepted whole, or rejected with a reason", () => {
  const property = fc.property(fc.array(entry, { minLength: 1, maxLength: 12 }), (entries) => {
    const text = entries
      .map(({ address, around: [open, close], stray, separator }) => {
        // No reader can tell where a query ends if the next host follows it without a space.
        const space = address.includes("?") || stray ? " " : "";
        return `${open}${address}${close}${stray ? `, ${stray}` : ""}${separator}${space}`;
      })
      .join("");
    const { urls, rejected } = parse(text);
    const alone = entries.map(({ address }) => checkUrls([address]));
    const reported = rejected.map(({ input }) => decodeURI(input));
    const lost = entries.filter(
      ({ address }, index) => !urls.includes(alone[index].urls[0]) && !reported.includes(address),
    );
    expect(lost, text).toEqual([]);
    expect(
      alone.flatMap((each) => each.urls),
      text,
    ).toEqual(expect.arrayContaining(urls));
    expect(rejected.filter(({ reason }) => !reason)).toEqual([]);
  });
  fc.assert(property, { numRuns: 1000 });
});

test("a host with an accent is still accepted after thousands of others", () => {
  const inputs = Array.from({ length: 20_000 }, () => "https://münchen.example/");
  expect(checkUrls(inputs)).toEqual({ urls: ["https://xn--mnchen-3ya.example/"], rejected: [] });
});
