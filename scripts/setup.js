// Readies a fresh clone: dependencies, the build and a browser. It runs before anything is
// installed, so it is plain JavaScript and uses only Node.
import { spawnSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

process.chdir(dirname(dirname(fileURLToPath(import.meta.url))));

const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  fail(`a11y-quorum needs Node 20.19 or later, and this is ${process.version}.`);
}

if (!dependenciesAreCurrent() && !npm("ci", "--ignore-scripts", "--include=dev")) {
  fail("The dependencies could not be installed.");
}
if (!node("--import", "tsx", "scripts/build.ts")) fail("The build failed.");
if (process.env.WITH_BROWSER !== "false" && !hasBrowser()) installBrowser();

function dependenciesAreCurrent() {
  const installed = join("node_modules", ".package-lock.json");
  if (!existsSync(installed) || !existsSync(join("node_modules", "tsx"))) return false;
  return statSync(installed).mtimeMs >= statSync("package-lock.json").mtimeMs;
}

function hasBrowser() {
  return node("--import", "tsx", "scripts/has-browser.ts");
}

function installBrowser() {
  console.error("No Chrome or Chromium was found, so one is being installed.");
  const root = process.getuid?.() === 0;
  // Debian's package brings its libraries and fonts along, which Playwright's download does not.
  if (root && existsSync("/etc/debian_version") && run("apt-get", "update", "-qq")) {
    run("apt-get", "install", "-y", "-qq", "chromium-headless-shell", "fonts-liberation");
    if (hasBrowser()) return;
  }
  const playwright = join("node_modules", "playwright-core", "cli.js");
  node(playwright, "install", ...(root ? ["--with-deps"] : []), "chromium-headless-shell");
  if (!hasBrowser()) fail("Install Chrome or Chromium, or set A11Y_QUORUM_BROWSER to its path.");
}

function npm(...args) {
  // On Windows `npm` is a batch file, which only a shell can start. Its script lies beside Node.
  const beside = join(dirname(process.execPath), "node_modules", "npm", "bin", "npm-cli.js");
  const cli = [process.env.npm_execpath, beside].find(
    (path) => path?.endsWith("npm-cli.js") && existsSync(path),
  );
  return cli ? node(cli, ...args) : run("npm", ...args);
}

function node(...args) {
  return run(process.execPath, ...args);
}

function run(command, ...args) {
  return spawnSync(command, args, { stdio: ["ignore", 2, 2] }).status === 0;
}

function fail(message) {
  console.error(message);
  process.exit(1);
}
