import { escaped, LOOKS, type Part, TITLE } from "./content.ts";

const STYLE = [
  "@page { size: A4; margin: 20mm; @bottom-right { content: 'Page ' counter(page); font: 9pt sans-serif } }",
  "body { font: 11pt/1.35 'Liberation Sans', sans-serif }",
  "h1, h2, h3 { color: #12436d } h1 { font-size: 22pt } h2 { font-size: 15pt } h3 { font-size: 13pt }",
  "table { border-collapse: collapse; width: 100% } td, th { border: 1px solid; padding: 3pt; text-align: left }",
  ".columns { columns: 2; gap: 8mm } .columns p { margin-top: 0 } .tab { display: inline-block; width: 35mm }",
  ...Object.entries(LOOKS).map(
    ([name, { size, isBold, colour, background }]) =>
      `.${name} { font-size: ${size}pt; font-weight: ${isBold ? 700 : 400}; color: ${colour}; background: ${background} }`,
  ),
].join("\n");

export function htmlOf(parts: Part[]): string {
  return `<!doctype html><html lang="en-GB"><title>${TITLE}</title><style>${STYLE}</style>${parts.map(write).join("\n")}`;
}

function write(part: Part): string {
  const each = (tag: string, texts: string[], more: string = ""): string =>
    texts.map((text) => `<${tag}${more}>${escaped(text)}</${tag}>`).join("");
  switch (part.kind) {
    case "heading":
      return each(`h${part.level}`, [part.text]);
    case "paragraph":
      return each(
        "p",
        [part.text],
        ` class="${part.look ?? ""}"${part.language ? ` lang="${part.language}"` : ""}`,
      );
    case "link":
      return `<p>${each("a", [part.text], ` href="${part.address}"`)}</p>`;
    case "list":
      return part.isNumbered
        ? `<ol>${each("li", part.items)}</ol>`
        : `<ul>${each("li", part.items)}</ul>`;
    case "table":
      return `<table>${part.rows.map((row, index) => `<tr>${each(index === 0 && part.hasHeaders ? "th" : "td", row)}</tr>`).join("")}</table>`;
    case "tabs":
      return part.rows.map((row) => `<p>${each("span", row, ' class="tab"')}</p>`).join("");
    case "columns":
      return `<div class="columns">${each("p", part.paragraphs)}</div>`;
    case "picture":
      return `<img alt="${escaped(part.alt)}" style="height: ${part.height}pt" src="data:image/png;base64,${part.png.toString("base64")}">`;
    // Chrome prints a field as a box to write in.
    case "field":
      return `<p><label>${escaped(part.label)} <input></label></p>`;
    case "page break":
      return '<div style="break-after: page"></div>';
  }
}
