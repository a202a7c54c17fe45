import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";

/** Code that drives a browser, starts another program, or reads what the build wrote. */
const SLOW =
  /^import (?!type )[^;]*("playwright-core"|"node:child_process"|\b(readBundle|bundlePath)\b)/m;
const RELATIVE_IMPORT = /^(?:import|export) (?!type )[^;]*?from "(\.[^"]+\.tsx?)"/gm;

/**
 * What full Chrome does in another way than the headless shell: its network, its tabs, and where focus
 * goes when it leaves a page. Both share the code for the DOM and its accessibility tree.
 */
const IN_BOTH_BROWSERS = [
  /^tests\/browser\/(chrome-flags|driver|lockdown|tab-pool)/,
  /^tests\/checks\/keyboard\./,
  /^tests\/net\/guard-in-browser/,
  /^tests\/scan\/changes-nothing/,
];
/** Many other tests load pages and measure contrast in the shell, so these do it in the browser that GitHub has. */
const IN_FULL_CHROME = [/^tests\/referee\/contrast/, /^tests\/scan\/awkward-pages/];

const files = readdirSync("tests", { recursive: true, encoding: "utf8" })
  .map((file) => `tests/${file.replaceAll(sep, "/")}`)
  .filter((file) => file.endsWith(".test.ts"));
const built = files.filter(importsSlowCode);

/** The files of each Vitest project. The quick ones need no browser and no build. */
export function testsOf(hasFullChrome: boolean) {
  const matching = (patterns: RegExp[]) =>
    hasFullChrome ? built.filter((file) => patterns.some((each) => each.test(file))) : [];
  const moved = matching(IN_FULL_CHROME);
  return {
    quick: files.filter((file) => !built.includes(file)),
    built: built.filter((file) => !moved.includes(file)),
    fullChrome: [...moved, ...matching(IN_BOTH_BROWSERS)],
  };
}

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
