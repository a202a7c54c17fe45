import type { ExportId } from "../../../model/vocabulary.ts";

interface Download {
  as: ExportId;
  form: "text" | "html";
  text: string;
}

/** The documents of `export`, by the name of the file that the report offers. */
export const DOWNLOADS: Record<string, Download> = {
  "statement.html": { as: "statement", form: "html", text: "Download the statement (HTML)" },
  "statement.md": { as: "statement", form: "text", text: "Download the statement (Markdown)" },
  "openacr.html": { as: "openacr", form: "html", text: "Download OpenACR (HTML)" },
  "openacr.yaml": { as: "openacr", form: "text", text: "Download OpenACR (YAML)" },
  "wcag-em.json": { as: "wcag-em", form: "text", text: "Download the WCAG-EM evaluation" },
};
