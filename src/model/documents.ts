// Free of zod and Node, so that page scripts and the site's scripts can import it.

/** The kinds of linked document that a report lists, by their extensions. */
const DOCUMENT_TYPES = [
  "pdf",
  ...["doc", "docx", "docm", "dotx", "rtf", "odt"],
  ...["xls", "xlsx", "xlsm", "ods"],
  ...["ppt", "pptx", "pps", "ppsx", "odp", "odg"],
];

/** The most linked PDFs that one scan checks. */
export const MAX_DOCUMENTS = 500;

export function typeOfFileName(name: string): string | undefined {
  const extension = /\.(\w+)$/.exec(name)?.[1]?.toLowerCase();
  return DOCUMENT_TYPES.find((type) => type === extension);
}

/** By its name alone. Many PDFs have no such name, and are known only by their content. */
export function isPdfUrl(url: string | URL): boolean {
  return typeOfFileName(new URL(url).pathname) === "pdf";
}

export function isDocumentRule(id: string): boolean {
  return id.startsWith("pdf-");
}
