import { expect, test } from "vitest";
import { judgeAsFile } from "../../src/browser/chrome/static-files.ts";

test.each([
  ["Script", "/assets/menu-4f2a.js", "yes"],
  ["Script", "/js/toggle.min.js?ver=6.4.2", "yes"],
  ["Script", "/js/menu.js?4f2a9c", "yes"],
  ["Script", "/basket/add?callback=done", "no"],
  ["Script", "/basket/add.js?item=7", "no"],
  ["Script", "/basket/add/7", "no"],
  ["Stylesheet", "/reset.css", "yes"],
  ["Stylesheet", "/theme.php?use=dark", "no"],
  ["Font", "/icons.woff2?v=4.7.0", "yes"],
  ["Other", "/worker.js", "yes"],
  ["Other", "/next-page.html", "no"],
  ["Fetch", "/menu.json", "yes"],
  ["Fetch", "/icons/trash.svg", "yes"],
  ["XHR", "/parts/menu.html?v=3&_=1767225600000", "yes"],
  ["Fetch", "/menu", "no"],
  ["Fetch", "/kustuta.php", "no"],
  ["Fetch", "/kustuta.json?id=7", "no"],
  ["Fetch", "/kustuta.json?v=3&id=7", "no"],
  ["Fetch", "/salvesta.json?v=Tere", "no"],
  ["Fetch", "/salvesta.json?t=7", "no"],
  ["Fetch", "/kustuta?file=a.json", "no"],
  ["Fetch", "/letters/7/delete.json", "no"],
  ["Fetch", "/pixel.gif", "no"],
  ["Image", "/hall.jpg?v=2", "if shown"],
  ["Image", "/hall.jpg?itok=Xy3", "if shown with a size"],
  ["Image", "/image?url=%2Fhall.jpg&q=75", "if shown with a size"],
  ["Image", "/kustuta?id=7", "no"],
  ["Image", "/kustuta/7", "no"],
  ["Document", "/frame.html", "no"],
  ["EventSource", "/news.json", "no"],
  ["Ping", "/seen.json", "no"],
])("%s %s: %s", (type, path, verdict) => {
  expect(judgeAsFile(new URL(path, "https://www.example.org"), type)).toBe(verdict);
});
