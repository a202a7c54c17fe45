// Writes small PDFs, with just the tags, text and faults that a test asks for.
import { auditPdf } from "../../src/documents/audit-pdf.ts";

export interface Drawn {
  page?: number;
  /** The operators that draw it. */
  draws: string;
}

interface Annotation {
  page?: number;
  entries: string;
}

export interface Tag {
  type: string;
  entries: string;
  children: (Tag | Drawn | Annotation)[];
}

export interface Spec {
  tags?: Tag[];
  /** Drawn before the tagged content, and in no tag. */
  loose?: (Drawn | Annotation)[];
  /** Drawn last. */
  above?: Drawn[];
  pages?: number;
  title?: string;
  language?: string;
  producer?: string;
  /** More entries, which override the usual ones. */
  catalog?: string;
  page?: string;
  root?: string;
  /** Lists each page's annotations in reverse. */
  backwards?: boolean;
}

interface TextOptions {
  x?: number;
  page?: number;
  size?: number;
  /** `Lost` has no Unicode. */
  font?: "Regular" | "Bold" | "Mono" | "Lost";
  /** Operators, such as `0.6 g`. */
  style?: string;
}

const HEIGHT = 842;
const font = (name: string, encoding = "/WinAnsiEncoding") =>
  `<</Type/Font/Subtype/Type1/BaseFont/${name}/Encoding${encoding}>>`;
const RESOURCES = `<</Font<</Regular${font("Helvetica")}/Bold${font("Helvetica-Bold")}/Mono${font("Courier")}
/Lost${font("Helvetica", "<</Differences[1/g1/g2/g3/g4/g5]>>")}>>/ExtGState<</Faint<</ca 0.3>>>>>>`;

/** `y` is the first baseline, from the top of the page. */
export function text(lines: string | string[], y: number, options: TextOptions = {}): Drawn {
  const { x = 72, page, size = 11, font = "Regular", style = "" } = options;
  const shown = [lines].flat().map((line) => `${hex(line.replaceAll("•", "\x95"))} Tj T*`);
  const start = `/${font} ${size} Tf ${size * 1.3} TL ${x} ${HEIGHT - y} Td`;
  return { page, draws: `q ${style} BT ${start} ${shown.join(" ")} ET Q` };
}

type Place = [x: number, y: number, width: number, height: number];

export function box([x, y, width, height]: Place, style = "0 g", page = 1): Drawn {
  return { page, draws: `q ${style} ${x} ${HEIGHT - y - height} ${width} ${height} re f Q` };
}

/** A grey image, or one whose rows of strokes look like writing. */
export function image([x, y, width, height]: Place, { page = 1, writing = false } = {}): Drawn {
  const rows = Array.from({ length: writing ? 80 : 1 }, (_, row) =>
    (writing ? (row % 3 === 1 ? "00ff" : "ffff") : "8080").repeat(80),
  );
  const header = `/W 160 /H ${rows.length} /CS/G /BPC 8 /F/AHx`;
  const matrix = `${width} 0 0 ${height} ${x} ${HEIGHT - y - height} cm`;
  return { page, draws: `q ${matrix} BI ${header} ID ${rows.join("")}> EI Q` };
}

export function artifact({ page, draws }: Drawn, properties = "<<>>"): Drawn {
  return { page, draws: `/Artifact ${properties} BDC ${draws} EMC` };
}

export function annotation(type: string, [x, y, width, height]: Place, entries = ""): Annotation {
  const rect = [x, HEIGHT - y - height, x + width, HEIGHT - y].join(" ");
  return { entries: `/Subtype/${type}/Rect[${rect}]${entries}` };
}

/** `type` may go on with entries, as in `Figure/Alt(A map)`. */
export function tag(type: string, ...children: Tag["children"]): Tag {
  const [name = "", entries = ""] = type.split(/(?=\/)(.*)/s);
  return { type: name, entries, children };
}

export function pdfOf(spec: Spec): Buffer {
  const { tags = [], loose = [], above = [], title = "Bin collections", language = "en" } = spec;
  const objects = ["", "", ""];
  const add = (body = "") => objects.push(body);
  const pages = Array.from({ length: spec.pages ?? 1 }, () => ({
    number: add(),
    content: [] as string[],
    annotations: [] as string[],
  }));
  const place = (item: Drawn | Annotation, type?: string) => {
    const { number, content, annotations } = pages[(item.page ?? 1) - 1];
    if ("entries" in item) {
      annotations.push(`${add(`<</Type/Annot${item.entries}>>`)} 0 R`);
      return `<</Type/OBJR/Pg ${number} 0 R/Obj ${annotations.at(-1)}>>`;
    }
    const id = content.length;
    content.push(type ? `/${type} <</MCID ${id}>> BDC ${item.draws} EMC` : item.draws);
    return `<</Type/MCR/Pg ${number} 0 R/MCID ${id}>>`;
  };
  const write = ({ type, entries, children }: Tag, parent: number): string => {
    const number = add();
    const kids = children.map((each) => ("type" in each ? write(each, number) : place(each, type)));
    objects[number - 1] = `<</S/${type}/P ${parent} 0 R${entries}/K[${kids.join(" ")}]>>`;
    return `${number} 0 R`;
  };
  for (const item of loose) place(item);
  objects[2] = `<</Type/StructTreeRoot/K ${write(tag("Document", ...tags), 3)}${spec.root ?? ""}>>`;
  for (const item of above) place(item);
  for (const { number, content, annotations } of pages) {
    const stream = content.join("\n");
    const contents = add(`<</Length ${stream.length}>>\nstream\n${stream}\nendstream`);
    const listed = (spec.backwards ? annotations.toReversed() : annotations).join(" ");
    objects[number - 1] =
      `<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 ${HEIGHT}]/Resources${RESOURCES}/Contents ${contents} 0 R/Annots[${listed}]/Tabs/S${spec.page ?? ""}>>`;
  }
  const tree = spec.tags ? "/StructTreeRoot 3 0 R/MarkInfo<</Marked true>>" : "";
  objects[0] = `<</Type/Catalog/Pages 2 0 R${tree}/Lang(${language})/ViewerPreferences<</DisplayDocTitle true>>${spec.catalog ?? ""}>>`;
  objects[1] = `<</Type/Pages/Count ${pages.length}/Kids[${pages.map(({ number }) => `${number} 0 R`).join(" ")}]>>`;
  return fileOf(objects, add(`<</Title${hex(title)}/Producer(${spec.producer ?? "Test"})>>`));
}

function fileOf(objects: string[], info: number): Buffer {
  let file = "%PDF-1.7\n";
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [index, body] of objects.entries()) {
    table += `${String(file.length).padStart(10, "0")} 00000 n \n`;
    file += `${index + 1} 0 obj\n${body}\nendobj\n`;
  }
  const trailer = `trailer\n<</Size ${objects.length + 1}/Root 1 0 R/Info ${info} 0 R>>`;
  return Buffer.from(`${file}${table}${trailer}\nstartxref\n${file.length}\n%%EOF\n`, "latin1");
}

function hex(value: string) {
  return `<${Buffer.from(value, "latin1").toString("hex")}>`;
}

export const PROSE = [
  "The council collects food waste every week, and",
  "it takes paper, glass and tins every second week.",
];

export const paragraph = (y: number, options?: TextOptions) => tag("P", text(PROSE, y, options));

/** Reads and judges a PDF in this process. */
export function audit(file: Spec | Uint8Array, options: object = {}) {
  const bytes = file instanceof Uint8Array ? file : pdfOf(file);
  const limits = { pages: 1000, until: Number.POSITIVE_INFINITY };
  return auditPdf({ bytes, level: "AA", limits, pictures: false, ...options });
}

/** The rules that report something, without `pdf-`. A question ends in a question mark. */
export async function reported(file: Spec | Uint8Array) {
  const { findings } = await audit(file);
  return findings
    .map(({ result }) => result.rule.slice(4) + (result.outcome === "failed" ? "" : "?"))
    .join(" ");
}
