import sharp from "sharp";
import { findingsIn, isWcagFailure } from "./audit.ts";
import { type Part, soundDocument } from "./content.ts";
import { Editor, NothingToEdit } from "./editor.ts";
import { FILE_FAULTS, SOURCE_FAULTS } from "./faults.ts";
import { htmlOf } from "./html.ts";
import { odtOf } from "./odt.ts";
import { exportWithLibreOffice, printWithChrome } from "./producers.ts";

const LEAST_NAMED = 0.85;

/** Says whether the sound documents got no failure, and enough of the faults were named. */
export async function scorePlantedFaults(): Promise<boolean> {
  const sources = await sourceDocuments();
  const made = {
    Chrome: await printWithChrome(sources.map(htmlOf)),
    LibreOffice: exportWithLibreOffice(sources.map(odtOf)),
  };
  let isMet = true;
  for (const [producer, [sound, ...faulty]] of Object.entries(made)) {
    if (sound) isMet = (await score(producer, sound, faulty)) && isMet;
    else console.log(`${producer} is not installed.`);
  }
  return isMet;
}

async function score(producer: string, sound: Buffer, fromSource: Buffer[]): Promise<boolean> {
  const before = await findingsIn(sound);
  const failures = before.filter(isWcagFailure);
  console.log(`${producer}, the sound document: ${failures.length} failures`);
  for (const { rule, outcome, message } of before) console.log(`  ${outcome} ${rule}: ${message}`);
  const files = [
    ...fromSource,
    ...(await Promise.all(FILE_FAULTS.map(([, , edit]) => edited(sound, edit)))),
  ];
  const counts = { planted: 0, failed: 0, asked: 0 };
  for (const [index, [name, rule]] of [...SOURCE_FAULTS, ...FILE_FAULTS].entries()) {
    const file = files[index];
    if (!file) continue;
    const found = (await findingsIn(file)).filter(
      ({ message }) => !before.some((each) => each.message === message),
    );
    const named = found.filter((each) => each.rule === rule);
    const others = found.filter((each) => each.rule !== rule && isWcagFailure(each));
    counts.planted++;
    if (named.some(({ outcome }) => outcome === "failed")) counts.failed++;
    else if (named.length > 0) counts.asked++;
    else console.log(`  Missed: ${name}`);
    if (others.length > 0)
      console.log(`  Also failed, where ${name}: ${others.map((each) => each.rule).join(", ")}`);
  }
  const { planted, failed, asked } = counts;
  console.log(
    `${producer}, planted faults: ${failed + asked} of ${planted} named, ${asked} of them as questions`,
  );
  return failures.length === 0 && failed + asked >= planted * LEAST_NAMED;
}

async function edited(
  sound: Buffer,
  edit: (pdf: Editor) => unknown,
): Promise<Uint8Array | undefined> {
  const pdf = await Editor.open(sound);
  try {
    edit(pdf);
  } catch (error) {
    if (error instanceof NothingToEdit) return undefined;
    throw error;
  }
  return pdf.file.save();
}

/** The sound document, and then one for each fault of the source. */
export async function sourceDocuments(): Promise<Part[][]> {
  const bars = [38, 44, 51].map(
    (rate, at) =>
      `<rect x="${40 + at * 120}" y="${240 - rate * 4}" width="80" height="${rate * 4}" fill="#12436d"/>`,
  );
  const lines = Array.from(
    { length: 30 },
    (_, at) =>
      `<text x="60" y="${80 + at * 36}" font-size="20">We are writing to tell you that your bins will be emptied on a new day.</text>`,
  );
  const [chart, scan] = await Promise.all([picture(400, 240, bars), picture(840, 1200, lines)]);
  const sound = soundDocument(chart);
  return [
    sound,
    ...SOURCE_FAULTS.map(([, , edit]) => sound.flatMap((part) => edit(part, scan) || part)),
  ];
}

function picture(width: number, height: number, shapes: string[]): Promise<Buffer> {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${shapes.join("")}</svg>`;
  return sharp(Buffer.from(svg)).flatten({ background: "#f7f7f2" }).png().toBuffer();
}
