// Prints the pages in demo/documents as the demo site's PDFs.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { printWithChrome } from "../bench/pdf/producers.ts";

const names = readdirSync("demo/documents");
const files = await printWithChrome(
  names.map((name) => readFileSync(`demo/documents/${name}`, "utf8")),
);
for (const [index, file] of files.entries()) {
  writeFileSync(`demo/site/${names[index]?.replace(".html", ".pdf")}`, file);
}
