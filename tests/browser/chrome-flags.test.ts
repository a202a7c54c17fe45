import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, describe, expect, test } from "vitest";
import { launchChrome } from "../../src/browser/chrome/launch.ts";

/** What we add to each flag that Playwright passes too. Chrome reads only the last of each flag. */
const OUR_VALUES = {
  "--blink-settings": ["lazyLoadEnabled=false"],
  "--enable-features": ["RenderDocument:level/crashed-frame"],
};

describe.skipIf(process.platform === "win32")("Chrome's flags", async () => {
  const folder = mkdtempSync(join(tmpdir(), "a11y-quorum-test-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  const recorder = join(folder, "record-flags");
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
