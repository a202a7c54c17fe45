// Works out from the source what some steps of a workflow need. It runs before anything is
// installed, so it reads text and has no parser. Where it errs, it takes too much.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

/** They load one step or one command of many, so their `import()`s are not followed. */
const DISPATCHERS = [join("src", "github", "steps", "index.ts"), join("src", "cli", "program.ts")];
/** The action starts the `scan` command as a program. */
const ALSO_RUN = { action: [join("src", "cli", "main.ts"), join("src", "cli", "scan.ts")] };
const BUILD_TOOLS = ["esbuild", "tsx"];
/** Nearly half of all that a scan would download, and only the `html` check loads it. */
const VALIDATOR = "vnu-jar";

const COMMENT = /^ *(\/\/.*|\/\*\*.*\*\/)$/gm;
const TYPE_IMPORT = /^(?:import|export) type [^;=]*? from "[^"]+";/gm;
const STATIC_IMPORT = /(?:from|import) "(\.[^"]+)"/g;
const DYNAMIC_IMPORT = /import\(\s*"(\.[^"]+)"/g;
const BUNDLE = /[\w-]+\.(?:page(?=\.js\b)|(?:worker|client|entry)(?=\.(?:tsx?|js|css)\b))/g;
const PAGE_SCRIPT = /\bpageScript<[^;]*?>\(\s*"([\w-]+)"/g;

/**
 * @param {string[]} steps Names of files in `src/github/steps/`, without `.ts`.
 * @param {{ browser?: boolean, checks?: string }} options
 * @returns {{ packages: string[], bundles: string[] }} The bundles as names, such as `axe.page`.
 */
export function needsOf(steps, { browser = false, checks = "" } = {}) {
  const starts = [
    join("src", "github", "step.main.ts"),
    ...steps.flatMap((step) => [fileOf(step), ...(ALSO_RUN[step] ?? [])]),
    ...(browser ? [join("scripts", "has-browser.ts")] : []),
  ];
  return needsOfFiles(starts, checks);
}

/** @returns {string[]} The packages of the process that reads PDFs, which no step imports. */
export function needsOfPdfReader() {
  return needsOfFiles([join("src", "documents", "pdf-reader.main.ts")], "").packages;
}

function needsOfFiles(starts, checks) {
  const bundleSources = new Map(
    readdirSync("src", { recursive: true, encoding: "utf8" }).map((file) => [
      basename(file).replace(/\.\w+$/, ""),
      join("src", file),
    ]),
  );
  const files = new Set(starts);
  const bundles = new Set();
  let allCode = "";
  for (const file of files) {
    const text = readFileSync(file, "utf8").replace(COMMENT, "");
    const code = text.replace(TYPE_IMPORT, "");
    allCode += code;
    const imports = [
      ...code.matchAll(STATIC_IMPORT),
      ...(DISPATCHERS.includes(file) ? [] : code.matchAll(DYNAMIC_IMPORT)),
    ];
    for (const [, path] of imports) {
      const imported = join(dirname(file), path);
      if (existsSync(imported)) files.add(imported);
    }
    for (const name of bundlesNamedIn(text)) {
      if (!bundleSources.has(name)) continue;
      bundles.add(name);
      files.add(bundleSources.get(name));
    }
  }
  const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  const packages = Object.keys(dependencies)
    .filter((name) => isNamedIn(allCode, name))
    .filter((name) => name !== VALIDATOR || /\b(html|all)\b/i.test(checks));
  return { packages: [...new Set([...packages, ...BUILD_TOOLS])], bundles: [...bundles] };
}

/**
 * @param {string} code
 * @returns {string[]} The bundles that it reads, as names such as `axe.page`.
 */
export function bundlesNamedIn(code) {
  const pageScripts = [...code.matchAll(PAGE_SCRIPT)].map(([, name]) => `${name}.page`);
  return [...pageScripts, ...(code.match(BUNDLE) ?? [])];
}

function fileOf(step) {
  const file = join("src", "github", "steps", `${step}.ts`);
  if (existsSync(file)) return file;
  throw new Error(`There is no step "${step}". Name a file of src/github/steps, without ".ts".`);
}

/** Not only in imports: engines are read as files, and some by a name that is put together. */
function isNamedIn(code, name) {
  const scope = name.split("/")[0];
  return [`"${name}"`, `"${name}/`, `\`${name}/`, `\`${scope}/\${`].some((form) =>
    code.includes(form),
  );
}
