import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { describe, expect, test } from "vitest";
import { findChrome } from "../../src/browser/chrome/find-chrome.ts";
import { launchChrome } from "../../src/browser/chrome/launch.ts";
import { newFolder } from "../support/folders.ts";
import { page } from "../support/scanning.ts";

/** What we add to each flag that Playwright passes too. Chrome reads only the last of each flag. */
const OUR_VALUES = {
  "--blink-settings": ["lazyLoadEnabled=false"],
  "--disable-features": ["WebUIOmniboxPopup", "WebUIOmniboxAimPopup"],
  "--enable-features": [
    "RenderDocument:level/crashed-frame",
    "AutofillServerCommunication:autofill-server-url/none",
  ],
};

describe.skipIf(process.platform === "win32")("Chrome's flags", async () => {
  const recorder = join(newFolder(), "record-flags");
  writeFileSync(recorder, '#!/bin/sh\nprintf "%s\\n" "$@" > "$0.txt"\n', { mode: 0o755 });
  const flagsOf = async (launch: Promise<unknown>) => {
    await launch.catch(() => undefined);
    return readFileSync(`${recorder}.txt`, "utf8").split("\n");
  };
  const server = "http://127.0.0.1:1";
  const proxy = { server, bypass: "<-loopback>" };
  const playwrights = await flagsOf(chromium.launch({ executablePath: recorder, proxy }));
  const ours = await flagsOf(launchChrome(recorder, server));
  const valuesOf = (flags: string[], name: string) =>
    flags
      .findLast((flag) => flag.startsWith(`${name}=`))
      ?.slice(name.length + 1)
      .split(",") ?? [];

  test.each(Object.entries(OUR_VALUES))("%s has Playwright's values and ours", (name, added) => {
    expect(valuesOf(playwrights, name)).not.toEqual([]);
    expect(valuesOf(ours, name).sort()).toEqual([...valuesOf(playwrights, name), ...added].sort());
  });

  test("no other flag repeats or replaces one of Playwright's", () => {
    const names = ours.map((flag) => flag.split("=")[0]);
    const repeated = names.filter((name, index) => names.indexOf(name) < index);
    expect(repeated.sort()).toEqual(Object.keys(OUR_VALUES));
  });
});

test("Chrome asks no server about a page's forms", async () => {
  const form = page('<form><input name="name"><input name="email"><input name="town"></form>');
  const hosts: string[] = [];
  const proxy = createServer((_, response) =>
    response.writeHead(200, { "content-type": "text/html" }).end(form),
  );
  proxy.on("connect", (request, socket) => {
    hosts.push(String(request.url));
    socket.destroy();
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${proxy.address().port}`;
  const browser = await launchChrome(findChrome(), origin);
  const tab = await browser.newPage();
  await tab.goto(origin);
  await tab.locator("[name=email]").click();
  await tab.waitForTimeout(1500);
  await browser.close();
  proxy.close();
  expect(hosts.filter((host) => host.includes("autofill"))).toEqual([]);
});
