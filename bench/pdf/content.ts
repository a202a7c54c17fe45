/** A part of a document, which `html.ts` and `odt.ts` each write in their own way. */
export type Part =
  | { kind: "heading"; level: number; text: string }
  | { kind: "paragraph"; text: string; look?: Look; language?: string }
  | { kind: "link"; text: string; address: string }
  | { kind: "list"; isNumbered: boolean; items: string[] }
  | { kind: "table"; rows: string[][]; hasHeaders: boolean }
  /** Rows whose cells only tabs keep apart. */
  | { kind: "tabs"; rows: string[][] }
  | { kind: "columns"; paragraphs: string[] }
  | { kind: "picture"; png: Buffer; alt: string; height: number }
  | { kind: "field"; label: string }
  | { kind: "page break" };

export const LOOKS = {
  heading: { size: 15, isBold: true, colour: "#12436d", background: "transparent" },
  bold: { size: 11, isBold: true, colour: "#000000", background: "transparent" },
  panel: { size: 11, isBold: false, colour: "#ffffff", background: "#12436d" },
  grey: { size: 11, isBold: false, colour: "#999999", background: "transparent" },
  palePanel: { size: 11, isBold: false, colour: "#ffffff", background: "#5aa9e6" },
};
export type Look = keyof typeof LOOKS;

export const TITLE = "Waste and recycling plan";

const paragraph = (text: string): Part => ({ kind: "paragraph", text });
const heading = (level: number, text: string): Part => ({ kind: "heading", level, text });

/** A sound document of two pages, with columns, lists, a table, a chart, links and a form. */
export function soundDocument(chart: Buffer): Part[] {
  return [
    heading(1, TITLE),
    paragraph(
      "This plan says how the council will collect waste over the next three years, and what that means for each household in the district.",
    ),
    heading(2, "Why we are changing collections"),
    {
      kind: "columns",
      paragraphs: [
        "More than a third of what goes into our black bins is food. It costs far more to burn than to compost, and it spoils the paper and card that it touches.",
        "Our lorries are also near the end of their lives. Replacing them gives us the chance to choose vehicles that can take two kinds of waste on one round.",
        "We asked residents for their views last spring, and more than four thousand replied. Most wanted a weekly food collection, and a larger box for glass.",
        "People who live in flats told us that shared bin stores are often full. We will visit each block, and agree with its manager on how many bins it needs.",
      ],
    },
    heading(2, "What you can recycle"),
    paragraph(
      "Rinse each item, and put it loose in the green bin. We take all of these things every second week.",
    ),
    {
      kind: "list",
      isNumbered: false,
      items: ["Paper and card", "Tins and foil", "Plastic bottles and trays"],
    },
    {
      kind: "paragraph",
      look: "panel",
      text: "Never put batteries in any bin. They can start a fire in the lorry, so take them to a shop or a library.",
    },
    heading(3, "Tonnes collected"),
    paragraph(
      "The table gives the weight of each kind of waste that we collected in the last three years.",
    ),
    {
      kind: "table",
      hasHeaders: true,
      rows: [
        ["Material", "2022", "2023", "2024"],
        ["Paper", "4,100", "4,350", "4,620"],
        ["Glass", "2,050", "2,110", "2,300"],
        ["Food", "900", "1,480", "2,750"],
      ],
    },
    { kind: "page break" },
    heading(2, "How the rate has grown"),
    paragraph(
      "The share of waste that is recycled has risen in each year since the food trial began in the northern wards.",
    ),
    {
      kind: "picture",
      png: chart,
      height: 120,
      alt: "The recycling rate rose from 38% in 2022 to 51% in 2024.",
    },
    {
      kind: "paragraph",
      language: "fr",
      text: "Si vous souhaitez recevoir ce document dans une autre langue, veuillez nous écrire et nous vous enverrons une traduction dans les meilleurs délais.",
    },
    heading(2, "Order a new bin"),
    paragraph(
      "You can order a bin with this form or on our website, and we will bring it within ten working days.",
    ),
    {
      kind: "list",
      isNumbered: true,
      items: ["Fill in the form", "Send it to the town hall", "Leave the old bin outside"],
    },
    { kind: "field", label: "Full name" },
    { kind: "field", label: "Street and number" },
    { kind: "field", label: "Postcode" },
    { kind: "link", text: "Order a bin online", address: "https://www.example.org/bins" },
    { kind: "link", text: "Find your collection day", address: "https://www.example.org/days" },
  ];
}

export function escaped(text: string): string {
  return text.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
