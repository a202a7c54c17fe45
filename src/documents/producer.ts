import type { RuleId } from "../rules/catalog/index.ts";
import { ADVICE, type Program } from "../rules/catalog/pdf/advice.ts";
import type { PdfFacts } from "./facts.ts";

/** What made a PDF. Its name has no version, so that files from several years are one cause. */
export interface Producer {
  name: string;
  program: Program;
}

const KNOWN: (Producer & { pattern: RegExp })[] = [
  { pattern: /\bWord\b/, name: "Word", program: "word" },
  { pattern: /PowerPoint/, name: "PowerPoint", program: "acrobat" },
  { pattern: /Excel/, name: "Excel", program: "acrobat" },
  { pattern: /InDesign/, name: "InDesign", program: "indesign" },
  { pattern: /LibreOffice|OpenOffice|Collabora/, name: "LibreOffice", program: "libreoffice" },
  { pattern: /Google (Docs|Slides|Sheets)/, name: "Google Docs", program: "acrobat" },
  { pattern: /Chrom(e|ium)|Skia\/PDF/, name: "Chrome", program: "html" },
  { pattern: /LaTeX/, name: "LaTeX", program: "latex" },
];

const WHERE: Record<Program, string> = {
  word: "In Word",
  libreoffice: "In LibreOffice",
  indesign: "In InDesign",
  html: "In the web page that it was printed from",
  latex: "In LaTeX",
  acrobat: "In Acrobat Pro",
};

export function producerOf({
  creator,
  producer,
}: Pick<PdfFacts, "creator" | "producer">): Producer {
  const known = KNOWN.find(({ pattern }) => pattern.test(`${creator} ${producer}`));
  if (known) return { name: known.name, program: known.program };
  const [name = ""] = /^\p{L}[\p{L} ]{0,39}/u.exec(creator || producer) ?? [];
  return {
    name: name.replace(/ (v|version)? ?$/i, "") || "an unknown program",
    program: "acrobat",
  };
}

/** What to do in the program that made the file, or in Acrobat if that program cannot. */
export function adviceFor(rule: RuleId, { program }: Producer): string | undefined {
  const advice = ADVICE.find(({ rules }) => rules.includes(rule));
  const where = advice?.[program] ? program : "acrobat";
  return advice && `${WHERE[where]}, ${advice[where]}`;
}
