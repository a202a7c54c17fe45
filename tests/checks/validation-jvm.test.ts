import { spawn } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { Checker } from "../../src/checks/html/checker.ts";
import { findJava } from "../../src/checks/html/java.ts";
import { SourceText } from "../../src/checks/validation/source-text.ts";
import { newFolder } from "../support/folders.ts";
import { descendantsOf, HAS_PROC, isRunning } from "../support/processes.ts";
import { serve } from "../support/server.ts";

const java = await findJava();
const canWatch = HAS_PROC && java !== undefined;
const PATIENCE = { timeout: 60_000 };

const jvmsOf = (pid: number) =>
  descendantsOf(pid).filter(({ command }) => /^[^\0]*java\0.*vnu\.jar/.test(command));
const html = (text: string, isXml = false) => ({ source: new SourceText("", text), isXml });

test.skipIf(process.platform === "win32")("Java 8 is too old", async () => {
  const home = newFolder();
  mkdirSync(join(home, "bin"));
  const install = (version: string) =>
    writeFileSync(join(home, "bin/java"), `#!/bin/sh\necho 'java version "${version}"' >&2`, {
      mode: 0o755,
    });
  vi.stubEnv("PATH", "");
  vi.stubEnv("JAVA_HOME", home);
  install("1.8.0_402");
  expect(await findJava()).toBeUndefined();
  install("11.0.2");
  expect(await findJava()).toBe(join(home, "bin/java"));
});

test.runIf(canWatch)(
  "the JVM has no secrets and fetches nothing, and its death costs one page",
  { timeout: 240_000 },
  async () => {
    vi.stubEnv("GITHUB_TOKEN", "not-for-java");
    const site = await serve({ "*": "" });
    const checker = new Checker(java);
    onTestFinished(async () => void (await Promise.all([site.close(), checker.close()])));
    const xhtml = `<!DOCTYPE html SYSTEM "${site.origin}/a.dtd" [<!ENTITY a SYSTEM "${site.origin}/a">]>
<html xmlns="http://www.w3.org/1999/xhtml"><head><title>&a;</title></head><body/></html>`;
    await checker.check(html(xhtml, true));
    expect(site.requests).toEqual([]);

    const [first, ...others] = jvmsOf(process.pid);
    expect(others).toEqual([]);
    expect(first.environment).toContain("PATH=");
    expect(first.environment).not.toContain("not-for-java");

    const page = html("<!doctype html><title>A</title></i>");
    const [lost, next] = [checker.check(page), checker.check(page)];
    process.kill(first.pid, "SIGKILL");
    await expect(lost).rejects.toThrow("gave no answer");
    expect(await next).toMatchObject([{ message: "Stray end tag “i”." }]);

    await checker.close();
    expect(jvmsOf(process.pid)).toEqual([]);
  },
);

test.runIf(canWatch)("the JVM ends when our process is killed", { timeout: 150_000 }, async () => {
  const script = `import("./src/checks/html/html.ts").then((each) => each.htmlCheck())`;
  const ours = spawn(process.execPath, ["--import", "tsx", "-e", script], { stdio: "ignore" });
  onTestFinished(() => void ours.kill("SIGKILL"));
  const jvm = await vi.waitUntil(() => jvmsOf(ours.pid)[0], { ...PATIENCE, interval: 300 });
  ours.kill("SIGKILL");
  await expect.poll(() => isRunning(jvm.pid), PATIENCE).toBe(false);
});
