import { DOCUMENTS_INTRO, type DocumentRow } from "../overview/documents.ts";
import { type Block, heading, joined, link, paragraph } from "./blocks.ts";
import { cutTable } from "./cut.ts";

export function documentBlocks(documents: DocumentRow[], rows: number): Block[] {
  if (documents.length === 0) return [];
  const cells = documents.map(({ url, type, status, linkedFrom, others }) => [
    link(url),
    type,
    status,
    joined([...linkedFrom.map((page) => link(page)), others], ", "),
  ]);
  return [
    heading(2, "Linked documents"),
    paragraph(DOCUMENTS_INTRO),
    ...cutTable(["Document", "Type", "Result", "Linked from"], cells, rows),
  ];
}
