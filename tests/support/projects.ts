import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";

/** Code that drives a browser, starts another program, or reads what the build wrote. */
const SLOW =
  /^import (?!type )[^;]*("playwright-core"|"node:child_process"|\b(readBundle|bundlePath)\b)/m;
const RELATIVE_IMPORT = /^(?:import|export) (?!type )[^;]*?from "(\.[^"]+\.tsx?)"/gm;

/**
 * What full Chrome does in another way than the headless shell: its network, its tabs, where focus
 * goes when it leaves a page, and painting. Both share the code for the DOM and its accessibility tree.
 */
const DEPENDS_ON_BROWSER = [
  /^tests\/browser\/(chrome-flags|driver|lockdown|tab-pool)/,
  /^tests\/checks\/keyboard\./,
  /^tests\/net\/guard-in-browser/,
  /^tests\/referee\/contrast/,
  /^tests\/scan\/(awkward-pages|changes-nothing)/,
];

const files = readdirSync("tests", { recursive: true, encoding: "utf8" })
  .map((file) => `tests/${file.replaceAll(sep, "/")}`)
  .filter((file) => file.endsWith(".test.ts"));
const built = files.filter(importsSlowCode);

/** The files of each Vitest project. The quick ones need no browser and no build. */
export const TESTS = {
  quick: files.filter((file) => !built.includes(file)),
  built,
  fullChrome: built.filter((file) => DEPENDS_ON_BROWSER.some((each) => each.test(file))),
};

function importsSlowCode(test: string): boolean {
  const imported = new Set([test]);
  for (const file of imported) {
    const source = readFileSync(file, "utf8");
    if (SLOW.test(source)) return true;
    for (const [, path = ""] of source.matchAll(RELATIVE_IMPORT)) {
      imported.add(join(dirname(file), path));
    }
  }
  return false;
}
