import { constants } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { clip } from "../model/clip.ts";
import { distinct } from "../model/group.ts";
import type { Finding, Report } from "../model/report.ts";
import { MODEL_WRITTEN, placeText } from "../report/describe.ts";
import { altText } from "../report/overview/images.ts";
import { oneLine } from "../report/plain-text.ts";
import { PICTURE_FOLDER } from "../report/stale-files.ts";
import { count } from "../report/wording.ts";
import { Interrupted } from "../scan/interrupt.ts";
import { type Image, tidyText } from "../source/alt/images.ts";

export interface Terminal {
  input: NodeJS.ReadableStream;
  output: NodeJS.WritableStream;
}

/** Resolves to the line that was typed, or to undefined at the end of the input. */
type Ask = (prompt: string, start?: string) => Promise<string | undefined>;

const SKIP = Symbol("skip");
const QUIT = Symbol("quit");

/** Goes through the images with a person, and returns the texts that they approved. */
export async function askForTexts(
  images: Image[],
  report: Report,
  reportFolder: string,
  { input, output }: Terminal,
): Promise<Map<Finding, string>> {
  const reader = createInterface({ input, output });
  // Unlike `question`, this loses no line that is pasted or typed ahead.
  const lines = reader[Symbol.asyncIterator]();
  let [isOpen, isInterrupted] = [true, false];
  reader.on("close", () => {
    isOpen = false;
  });
  reader.on("SIGINT", () => {
    isInterrupted = true;
    reader.close();
  });
  const ask: Ask = async (prompt, start) => {
    if (isOpen) {
      reader.setPrompt(prompt);
      reader.prompt();
      if (start && reader.terminal && reader.line === "") reader.write(start);
    }
    return (await lines.next()).value;
  };
  const texts = new Map<Finding, string>();
  for (const [index, image] of images.entries()) {
    output.write(
      `\nImage ${index + 1} of ${images.length}\n${contextOf(image, report, reportFolder)}\n`,
    );
    const answer = await answerFor(image, ask);
    if (answer === QUIT) break;
    if (answer !== SKIP) for (const finding of image.findings) texts.set(finding, answer);
  }
  reader.close();
  output.write("\n");
  if (!isInterrupted) return texts;
  process.once("exit", () => {
    process.exitCode = 128 + constants.signals.SIGINT;
  });
  throw new Interrupted("Stopped. No file was changed.");
}

async function answerFor(image: Image, ask: Ask): Promise<string | typeof SKIP | typeof QUIT> {
  const draft = draftOf(image);
  const current = image.findings[0].image?.text;
  const first = draft === undefined ? "[e]dit the text" : "[a]ccept the draft, [e]dit";
  for (;;) {
    const choice = (await ask(`${first}, [d]ecoration, [s]kip, [q]uit: `))?.trim().toLowerCase();
    if (choice === undefined || /^q(uit)?$/.test(choice)) return QUIT;
    if (/^(s(kip)?)?$/.test(choice)) return SKIP;
    if (/^d(ecoration)?$/.test(choice)) return "";
    if (/^a(ccept)?$/.test(choice) && draft !== undefined) return draft;
    if (!/^e(dit)?$/.test(choice)) continue;
    const typed = await ask("Text (none to go back): ", draft || tidyText(current ?? ""));
    if (typed === undefined) return QUIT;
    if (tidyText(typed)) return tidyText(typed);
  }
}

function draftOf({ findings }: Image): string | undefined {
  const text = findings.find(({ image }) => image?.draft)?.image?.draft?.text;
  // What is approved must be what was shown.
  return text === undefined ? undefined : oneLine(tidyText(text));
}

function contextOf(image: Image, { rules, pages }: Report, reportFolder: string): string {
  const { findings, address } = image;
  const [first] = findings;
  const others = distinct(findings.map(({ url }) => url)).length - 1;
  const title = pages.find(({ url }) => url === first.url)?.title;
  const thumbnail = findings.find((each) => each.image?.thumbnail)?.image?.thumbnail;
  const role = first.image?.role;
  const draft = draftOf(image);
  const facts = {
    Image: address,
    Picture: thumbnail && join(reportFolder, PICTURE_FOLDER, thumbnail),
    Page: [title, first.url, others > 0 && `and ${count(others, "other page")}`]
      .filter(Boolean)
      .join(", "),
    Where: first.component,
    File: placeText(first),
    HTML: clip(first.html, 200),
    Problem: distinct(findings.map(({ rule }) => rules[rule]?.title)).join("; "),
    Role:
      role === "functional"
        ? "It names a link or a button, so say where that leads or what it does."
        : `Probably ${role}.`,
    "Text now": altText(first.image?.text ?? null),
    Draft: draft !== undefined && `${draft ? `“${draft}”` : "Decoration."} ${MODEL_WRITTEN}`,
  };
  return Object.entries(facts)
    .flatMap(([name, value]) => (value ? `  ${`${name}:`.padEnd(10)}${oneLine(value)}` : []))
    .join("\n");
}
