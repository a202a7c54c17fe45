import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";

/** Code that drives a browser, starts another program, or reads what the build wrote. */
const SLOW =
  /^import (?!type )[^;]*("playwright-core"|"node:child_process"|\b(readBundle|bundlePath)\b)/m;
const RELATIVE_IMPORT = /^(?:import|export) (?!type )[^;]*?from "(\.[^"]+\.tsx?)"/gm;

/** Tests that may use a browser, but whose subject is not how a browser treats a scanned page. */
const SAME_IN_EVERY_BROWSER = [
  /^tests\/(analysis|cli|github|project|report|request|rules|site|source)\//,
  /^tests\/browser\/locators/,
  /^tests\/checks\/(alt-text|content|language|validation)/,
  /^tests\/documents\/(?!scan)/,
  /^tests\/engines\/(alfa|engines)/,
  /^tests\/fixes\//,
  /^tests\/referee\/causes/,
  /^tests\/scan\/(large-pages|politeness|unchanged)/,
];

type Project = "quick" | "browser" | "built";

/** The test files of a Vitest project. A file's imports and its folder decide where it belongs. */
export function testsOf(project: Project): string[] {
  return readdirSync("tests", { recursive: true, encoding: "utf8" })
    .map((file) => `tests/${file.replaceAll(sep, "/")}`)
    .filter((file) => file.endsWith(".test.ts") && projectOf(file) === project);
}

function projectOf(file: string): Project {
  if (!importsSlowCode(file)) return "quick";
  return SAME_IN_EVERY_BROWSER.some((each) => each.test(file)) ? "built" : "browser";
}

function importsSlowCode(test: string): boolean {
  const files = new Set([test]);
  for (const file of files) {
    const source = readFileSync(file, "utf8");
    if (SLOW.test(source)) return true;
    for (const [, path = ""] of source.matchAll(RELATIVE_IMPORT)) {
      files.add(join(dirname(file), path));
    }
  }
  return false;
}
