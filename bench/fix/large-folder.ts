import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Finding, Report } from "../../src/model/report.ts";
import { sourceFilesIn } from "../../src/source/files.ts";
import { withOrigins } from "../../src/source/trace.ts";

const FILES = 20_000;
const FINDINGS = 200;

const row = (n: number, nth: number, attribute: string): string =>
  `<div ${attribute}="row"><a ${attribute}="link" href="/p/${n}/${nth}">Read about item ${n}</a>` +
  `<img ${attribute}="picture" src="/i/${n}-${nth}.png" /><p>Some words on item ${n}</p></div>\n`;
const rows = (n: number, attribute: string): string =>
  [0, 1, 2, 3, 4, 5].map((nth) => row(n, nth, attribute)).join("");

/** Half are components. They all share their classes, so none of them can be passed over unparsed. */
function fileNumbered(n: number): [name: string, text: string] {
  const kind = n % 10;
  if (kind < 4)
    return [`${n}.tsx`, `export const C = () => <section>${rows(n, "className")}</section>;`];
  if (kind < 5) return [`${n}.vue`, `<template><section>${rows(n, "class")}</section></template>`];
  if (kind < 7)
    return [`${n}.md`, `Some words on item ${n}, and [a link](/p/${n}).\n\n`.repeat(20)];
  if (kind < 8) return [`${n}.scss`, `.a${n} { color: red; .b { margin: 0 } }\n`.repeat(30)];
  return [`${n}.ts`, `export const f${n} = (list: Array<string>) => list.length;\n`.repeat(30)];
}

/** Times tracing in a large folder. `report` lends the fields that do not matter here. */
export async function timeLargeFolder(report: Report): Promise<string> {
  const folder = mkdtempSync(join(tmpdir(), "bench-fix-"));
  for (let n = 0; n < FILES; n++) {
    const [name, text] = fileNumbered(n);
    mkdirSync(join(folder, `${n % 200}`), { recursive: true });
    writeFileSync(join(folder, `${n % 200}`, name), text);
  }
  const findings = Array.from({ length: FINDINGS }, (_, nth): Finding[] => {
    const [tag, html] =
      nth % 2
        ? ["img", `<img class="picture" src="/i/${nth * 50}-1.png">`]
        : ["a", `<a class="link" href="/p/${nth * 50}/1">Read about item ${nth * 50}</a>`];
    const path = `html>body>section>div.row>${tag}`;
    return report.findings
      .slice(0, 1)
      .map((each) => ({ ...each, declaration: undefined, html, path }));
  }).flat();
  const started = performance.now();
  const traced = await withOrigins(
    { ...report, findings },
    { folders: [folder], files: sourceFilesIn(folder) },
  );
  const seconds = (performance.now() - started) / 1000;
  rmSync(folder, { recursive: true });
  const placed = traced.findings.filter(({ origin }) => origin).length;
  return `${placed} of ${FINDINGS} findings were traced in ${FILES} files, in ${seconds.toFixed(1)} s.`;
}
