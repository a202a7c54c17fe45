// Scores the PDF rules on a folder of labelled files: npm run bench:pdf -- DIR
// With no folder, it plants faults in documents from Chrome and LibreOffice, and times two long ones.
import { scoreLabelledFiles } from "./pdf/labelled.ts";
import { scorePlantedFaults } from "./pdf/planted.ts";
import { timeLongDocuments } from "./pdf/speed.ts";

const [folder] = process.argv.slice(2);
if (folder) {
  if (!(await scoreLabelledFiles(folder))) process.exitCode = 1;
} else {
  if (!(await scorePlantedFaults())) process.exitCode = 1;
  await timeLongDocuments();
}
