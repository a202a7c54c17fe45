import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

const DOCS = [".", "docs"].flatMap((folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(".md"))
    .map((name) => join(folder, name)),
);

/** A path from the repository's root, unless it is part of a URL or of a longer path. */
const FROM_ROOT = /(?<![\w./-])(?:src|tests|bench|scripts|schemas|docs|\.github|\.ci)\/[\w./-]*/g;
/** The architecture page also names files and folders from `src/`. */
const FROM_SRC = /(?<=`)[a-z-]+\/(?:[\w./-]*(?:\/|\.tsx?))?(?=`)/g;
const RELATIVE_LINK = /(?<=\]\()[\w./-]+(?=[#)])/g;

test.each(DOCS)("every source path and relative link in %s exists", (doc) => {
  const text = readFileSync(doc, "utf8");
  const all = (pattern: RegExp) => text.match(pattern) ?? [];
  // In the security page, `docs/index.html` is a file of a scanned site.
  const fromRoot = all(FROM_ROOT).filter((path) => !path.endsWith(".html"));
  const fromSrc = doc.endsWith("architecture.md") ? all(FROM_SRC) : [];
  const paths = [
    ...fromRoot.map((path) => path.replace(/\.$/, "")),
    ...fromSrc
      .filter((path) => !fromRoot.includes(path) && !path.startsWith("dist/"))
      .map((path) => join("src", path)),
    ...all(RELATIVE_LINK).map((path) => join(dirname(doc), path)),
  ];
  expect(paths.filter((path) => !existsSync(path))).toEqual([]);
});
