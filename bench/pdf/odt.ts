import { escaped, LOOKS, type Part, TITLE } from "./content.ts";

const NAMESPACES = {
  ...Object.fromEntries(
    ["office", "style", "text", "table", "form"].map((name) => [
      name,
      `urn:oasis:names:tc:opendocument:xmlns:${name}:1.0`,
    ]),
  ),
  draw: "urn:oasis:names:tc:opendocument:xmlns:drawing:1.0",
  fo: "urn:oasis:names:tc:opendocument:xmlns:xsl-fo-compatible:1.0",
  svg: "urn:oasis:names:tc:opendocument:xmlns:svg-compatible:1.0",
  dc: "http://purl.org/dc/elements/1.1/",
  xlink: "http://www.w3.org/1999/xlink",
};

const style = (name: string, text: string, paragraph: string = "", inner: string = ""): string =>
  `<style:style style:name="${name}" style:family="paragraph"><style:paragraph-properties ${paragraph}>${inner}</style:paragraph-properties><style:text-properties ${text}/></style:style>`;
const listStyle = (name: string, kind: string, attributes: string): string =>
  `<text:list-style style:name="${name}"><text:list-level-style-${kind} text:level="1" ${attributes}><style:list-level-properties text:space-before="6mm" text:min-label-width="6mm"/></text:list-level-style-${kind}></text:list-style>`;
const TAB_STOPS = [35, 70, 105].map((at) => `<style:tab-stop style:position="${at}mm"/>`).join("");

const STYLES = `<office:styles>
<style:default-style style:family="paragraph"><style:paragraph-properties fo:margin-bottom="7pt"/><style:text-properties fo:font-family="Liberation Sans" fo:font-size="11pt" fo:language="en" fo:country="GB"/></style:default-style>
${[22, 15, 13, 12].map((size, index) => style(`Heading_20_${index + 1}`, `fo:font-size="${size}pt" fo:font-weight="bold" fo:color="#12436d"`, 'fo:margin-top="10pt"')).join("")}
${style("Standard", "")}${style("Table_20_Contents", "")}
<style:style style:name="Table_20_Heading" style:display-name="Table Heading" style:family="paragraph"><style:text-properties fo:font-weight="bold"/></style:style>
</office:styles><office:automatic-styles>
${Object.entries(LOOKS)
  .map(([name, { size, isBold, colour, background }]) =>
    style(
      name,
      `fo:font-size="${size}pt" fo:font-weight="${isBold ? "bold" : "normal"}" fo:color="${colour}"`,
      `fo:background-color="${background}"`,
    ),
  )
  .join("")}
${style("fr", 'fo:language="fr" fo:country="FR"')}${style("break", "", 'fo:break-after="page"')}
${style("tabs", "", "", `<style:tab-stops>${TAB_STOPS}</style:tab-stops>`)}
${listStyle("bullets", "bullet", 'text:bullet-char="•"')}${listStyle("numbers", "number", 'style:num-format="1" style:num-suffix="."')}
<style:style style:name="columns" style:family="section"><style:section-properties><style:columns fo:column-count="2" fo:column-gap="8mm"/></style:section-properties></style:style>
<style:style style:name="cell" style:family="table-cell"><style:table-cell-properties fo:border="0.5pt solid #000000" fo:padding="3pt"/></style:style>
<style:page-layout style:name="A4"><style:page-layout-properties fo:page-width="210mm" fo:page-height="297mm" fo:margin="20mm"/></style:page-layout>
</office:automatic-styles><office:master-styles><style:master-page style:name="Standard" style:page-layout-name="A4">
<style:footer><text:p>${TITLE}, page <text:page-number/></text:p></style:footer></style:master-page></office:master-styles>`;

/** A flat OpenDocument text. */
export function odtOf(parts: Part[]): string {
  const namespaces = Object.entries(NAMESPACES).map(([name, url]) => `xmlns:${name}="${url}"`);
  const controls = parts.map((part, index) =>
    part.kind === "field"
      ? `<form:text form:name="field${index}" form:id="control${index}"><form:properties><form:property form:property-name="HelpText" office:value-type="string" office:string-value="${escaped(part.label)}"/></form:properties></form:text>`
      : "",
  );
  return `<?xml version="1.0" encoding="UTF-8"?>
<office:document ${namespaces.join(" ")} office:version="1.3" office:mimetype="application/vnd.oasis.opendocument.text">
<office:meta><dc:title>${TITLE}</dc:title></office:meta>${STYLES}
<office:body><office:text><office:forms><form:form form:name="order">${controls.join("")}</form:form></office:forms>
${parts.map(write).join("\n")}</office:text></office:body></office:document>`;
}

function write(part: Part, index: number): string {
  const p = (xml: string, name: string = "Standard"): string =>
    `<text:p text:style-name="${name}">${xml}</text:p>`;
  switch (part.kind) {
    case "heading":
      return `<text:h text:style-name="Heading_20_${part.level}" text:outline-level="${part.level}">${escaped(part.text)}</text:h>`;
    case "paragraph":
      return p(escaped(part.text), part.look ?? part.language);
    case "link":
      return p(`<text:a xlink:href="${part.address}">${escaped(part.text)}</text:a>`);
    case "list":
      return `<text:list text:style-name="${part.isNumbered ? "numbers" : "bullets"}">${part.items.map((item) => `<text:list-item>${p(escaped(item))}</text:list-item>`).join("")}</text:list>`;
    case "table": {
      const rows = part.rows.map((row, at) => {
        const name = at === 0 && part.hasHeaders ? "Table_20_Heading" : "Table_20_Contents";
        const cells = row.map(
          (text) =>
            `<table:table-cell table:style-name="cell">${p(escaped(text), name)}</table:table-cell>`,
        );
        return `<table:table-row>${cells.join("")}</table:table-row>`;
      });
      return `<table:table><table:table-column table:number-columns-repeated="${part.rows[0]?.length}"/>${rows.join("")}</table:table>`;
    }
    case "tabs":
      return part.rows.map((row) => p(row.map(escaped).join("<text:tab/>"), "tabs")).join("");
    case "columns":
      return `<text:section text:style-name="columns" text:name="columns${index}">${part.paragraphs.map((text) => p(escaped(text))).join("")}</text:section>`;
    case "picture":
      return p(
        `<draw:frame text:anchor-type="as-char" svg:width="${part.height * (part.png.readUInt32BE(16) / part.png.readUInt32BE(20))}pt" svg:height="${part.height}pt"><draw:image><office:binary-data>${part.png.toString("base64")}</office:binary-data></draw:image><svg:title>${escaped(part.alt)}</svg:title></draw:frame>`,
      );
    case "field":
      return p(
        `${escaped(part.label)}<text:tab/><draw:control text:anchor-type="as-char" svg:width="60mm" svg:height="7mm" draw:control="control${index}"/>`,
        "tabs",
      );
    case "page break":
      return p("", "break");
  }
}
