import type { Nodes } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";
import { gfmFromMarkdown } from "mdast-util-gfm";
import { gfm } from "micromark-extension-gfm";
import { unauditedPage } from "../../src/model/page.ts";
import { reportOf, SITE, sampleFinding, samplePage, verdict } from "../support/sample-report.ts";

export const HOSTILE = [
  '</script><img src=x onerror="window.injected=1"><b id=injected>bold</b><!--',
  "``` `tick` ~~~",
  "a|b \\| c",
  "@octocat @org/team #12 GH-7 :tada: $x$",
  "[click](javascript:alert(1)) ![pixel](https://evil.example/p.png) www.evil.example",
  "**loud** _soft_ &amp; {0}",
  "\u001b[31m\u0000\u202egnp.exe",
].join(" ");

/** As readers should see it: with the control characters spelt out. */
export const HOSTILE_SHOWN = HOSTILE.replace("\u001b", "\\u001b")
  .replace("\u0000", "\\u0000")
  .replace("\u202e", "\\u202e");

/** A report with `text` wherever a page, an issue or a model has a say. */
export function hostileReport(text = HOSTILE) {
  const url = `${SITE}/a|b?q=\`x\`[1]@me`;
  const block = `${text}\n\`\`\`\n# Heading`;
  const fix = { before: block, after: block, summary: text, note: text };
  const findings = [
    sampleFinding({
      url,
      xpath: text,
      html: block,
      component: text,
      weighing: text,
      engines: [{ ...verdict("axe", "failed", block), rule: text, url: "javascript:alert(1)" }],
      fix: { ...fix, verified: true, language: "html", author: "model" },
      image: {
        text,
        role: "complex",
        draft: { role: "complex", text, longText: text, confidence: 1 },
      },
    }),
    sampleFinding({ url: "javascript:alert(1)", suppressed: { reason: text } }),
  ];
  const report = reportOf(findings, {
    pages: [
      samplePage(url, { title: text, engines: { axe: { status: "error", ms: 1, error: text } } }),
      unauditedPage("javascript:alert(2)", { status: "failed", code: text, reason: block }),
    ],
    rejected: [{ input: text, reason: text }],
  });
  Object.assign(report.scan, { title: text, notes: [block], browser: text });
  return report;
}

/** Every node of a Markdown text, parsed as GitHub would. */
export function nodesOf(markdown: string): Nodes[] {
  return within(
    fromMarkdown(markdown, { extensions: [gfm()], mdastExtensions: [gfmFromMarkdown()] }),
  );
}

export function textOf(node: Nodes): string {
  return within(node)
    .map((inner) => ("value" in inner ? inner.value : ""))
    .join("");
}

/** Whatever in a Markdown text would act, where it should only be read. */
export function activePartsOf(markdown: string): string[] {
  const ours = /^(https:\/\/(town\.example|www\.w3\.org)\/|pictures\/)/;
  const nodes = nodesOf(markdown);
  const inLinks = new Set(nodes.filter((node) => node.type === "link").flatMap(within));
  return nodes.flatMap((node) => {
    if (node.type === "html" || node.type === "emphasis" || node.type === "delete")
      return node.type;
    if (node.type === "link" || node.type === "image") return ours.test(node.url) ? [] : node.url;
    if (node.type === "table") {
      return new Set(node.children.map((row) => row.children.length)).size > 1
        ? "ragged table"
        : [];
    }
    if (node.type !== "text" || inLinks.has(node)) return [];
    return node.value.match(/@\w|#\d|GH-\d|:\w+:|\$|[\p{Cc}\u202e]/gu) ?? [];
  });
}

function within(node: Nodes): Nodes[] {
  return [node, ...("children" in node ? node.children.flatMap(within) : [])];
}
