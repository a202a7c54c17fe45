// Readies a fresh clone: dependencies, the build and a browser. It runs before anything is
// installed, so it is plain JavaScript and uses only Node. With FOR_STEPS, as in a workflow, it
// installs and builds only what those steps need.
import { existsSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { installPart, PART, readJson } from "./install-part.js";
import { needsOf } from "./needs.js";
import { capture, node, npm, run } from "./programs.js";

/** The exit codes of has-browser.ts. */
const BROWSER = { starts: 0, missing: 3, lacksLibraries: 4 };
const PLAYWRIGHT = join("node_modules", "playwright-core", "cli.js");
const SHELL = "chromium-headless-shell";

process.chdir(dirname(dirname(fileURLToPath(import.meta.url))));

const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  fail(`a11y-quorum needs Node 20.19 or later, and this is ${process.version}.`);
}

const withBrowser = process.env.WITH_BROWSER !== "false";
const steps = process.env.FOR_STEPS?.match(/[\w-]+/g);
const needs = steps && needsOf(steps, { browser: withBrowser, checks: process.env.FOR_CHECKS });

if (!isInstalled(needs?.packages) && !(needs ? installOnly(needs.packages) : installAll())) {
  fail("The dependencies could not be installed.");
}
const only = needs ? ["--only", ...needs.bundles] : [];
if (!node("--import", "tsx", "scripts/build.ts", ...only)) fail("The build failed.");
if (withBrowser) prepareBrowser();

/** Whether these packages, or else all, are there and as the lockfile has them. */
function isInstalled(names) {
  const installed = join("node_modules", ".package-lock.json");
  if (!existsSync(installed) || !existsSync(join("node_modules", "tsx"))) return false;
  if (statSync(installed).mtimeMs < statSync("package-lock.json").mtimeMs) return false;
  return !existsSync(PART) || Boolean(names?.every((name) => readJson(PART).includes(name)));
}

function installAll() {
  rmSync(PART, { force: true });
  return run(...npm("ci", "--ignore-scripts", "--include=dev"));
}

function installOnly(names) {
  if (!installPart(names, ".")) return false;
  writeFileSync(PART, JSON.stringify(names));
  return true;
}

function prepareBrowser() {
  const root = process.getuid?.() === 0;
  let browser = tryBrowser();
  if (browser.status === BROWSER.missing && root && installFromDebian()) browser = tryBrowser();
  if (browser.status === BROWSER.missing) {
    console.error("No Chrome or Chromium was found. Downloading Playwright's headless Chromium.");
    node(PLAYWRIGHT, "install", SHELL);
    browser = tryBrowser();
  }
  if (browser.status === BROWSER.lacksLibraries && root) {
    console.error("The browser lacks system libraries. Installing those that Playwright lists.");
    node(PLAYWRIGHT, "install-deps", SHELL);
    browser = tryBrowser();
  }
  if (browser.status !== BROWSER.starts) fail(browser.stdout || "The browser could not be tried.");
}

function tryBrowser() {
  return capture(process.execPath, "--import", "tsx", "scripts/has-browser.ts");
}

/** Debian's package brings its libraries along, which Playwright's download does not. */
function installFromDebian() {
  if (!existsSync("/etc/debian_version")) return false;
  console.error("No Chrome or Chromium was found. Updating apt's lists, to look for one.");
  if (!run("apt-get", "update", "-qq")) return false;
  // The recommended packages are for a desktop, and include printer tools.
  const install = ["install", "--no-install-recommends", "--no-remove", SHELL, "fonts-liberation"];
  const plan = capture("apt-get", "--simulate", ...install);
  // Ubuntu has no such package.
  if (plan.status !== 0) return false;
  const packages = [...plan.stdout.matchAll(/^Inst (\S+)/gm)].map(([, name]) => name);
  console.error(`Installing or upgrading ${packages.length} packages: ${packages.join(", ")}.`);
  return run("apt-get", "-y", "-qq", ...install);
}

function fail(message) {
  console.error(message);
  process.exit(1);
}
