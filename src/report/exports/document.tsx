import type { Nodes, Table } from "mdast";
import { type ComponentChild, h, type JSX } from "preact";
import { renderToString } from "preact-render-to-string";
import type { Block } from "../markdown/blocks.ts";

/** Little, so that the page is easy to move into the look of the site that publishes it. */
const STYLE = `body{max-width:60rem;margin:2rem auto;padding:0 1rem;font:1rem/1.5 system-ui,sans-serif;overflow-wrap:anywhere}
li{margin-block:.5rem}table{border-collapse:collapse;width:100%}
th,td{border:1px solid;padding:.4rem .6rem;text-align:start;vertical-align:top}
@media (min-width:40rem){th,td:nth-child(2){overflow-wrap:normal}}`;
const POLICY = "default-src 'none'; style-src 'unsafe-inline'";

/** A document that stands alone, from the blocks of its Markdown version. The first is its title. */
export function documentOf(blocks: Block[]): string {
  const page = (
    <html lang="en-GB">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content={POLICY} />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="color-scheme" content="light dark" />
        <title>{blocks.slice(0, 1).map(textOf).join()}</title>
        <style dangerouslySetInnerHTML={{ __html: STYLE }} />
      </head>
      <body>
        <main>{blocks.map(elementOf)}</main>
      </body>
    </html>
  );
  return `<!doctype html>\n${renderToString(page)}\n`;
}

function elementOf(node: Nodes): ComponentChild {
  switch (node.type) {
    case "heading":
      return h(`h${node.depth}`, null, contentOf(node));
    case "paragraph":
      return <p>{contentOf(node)}</p>;
    case "list":
      return h(node.ordered ? "ol" : "ul", null, contentOf(node));
    case "listItem":
      return <li>{node.children.map(contentOf)}</li>;
    case "strong":
      return <strong>{contentOf(node)}</strong>;
    case "link":
      return <a href={node.url}>{contentOf(node)}</a>;
    case "table":
      return tableOf(node);
    default:
      return textOf(node);
  }
}

function tableOf({ children: [header, ...rows] }: Table): JSX.Element {
  return (
    <table>
      <thead>
        <tr>{header?.children.map((cell) => h("th", { scope: "col" }, contentOf(cell)))}</tr>
      </thead>
      <tbody>
        {rows.map(({ children: cells }) =>
          h(
            "tr",
            null,
            cells.map((cell, column) =>
              column === 0
                ? h("th", { scope: "row" }, contentOf(cell))
                : h("td", null, contentOf(cell)),
            ),
          ),
        )}
      </tbody>
    </table>
  );
}

function contentOf(node: Nodes): ComponentChild[] {
  return "children" in node ? node.children.map(elementOf) : [];
}

function textOf(node: Nodes): string {
  if ("children" in node) return node.children.map(textOf).join("");
  return "value" in node ? node.value : "";
}
