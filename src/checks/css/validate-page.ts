import { createHash } from "node:crypto";
import type { Traffic } from "../../browser/chrome/traffic.ts";
import { stableUrl } from "../../browser/dom/tokens.ts";
import type { Cap } from "../../model/page.ts";
import type { CheckedPage, CheckOutput } from "../check.ts";
import { isTooLarge, MAX_SOURCE_BYTES, readPageSource } from "../validation/page-source.ts";
import { capOn, type Mistake, toResults } from "../validation/results.ts";
import { SourceText, shorten } from "../validation/source-text.ts";
import { MAX_ERRORS_PER_SHEET, type SheetError, validateSheet } from "./sheet.ts";
import { type StyleBlock, styleBlocksOf } from "./style-blocks.ts";

const MAX_SHEETS = 200;

/** A file, or a `<style>` block within the page's source. */
interface Sheet extends StyleBlock {
  source: SourceText;
  /** Without cache busters. */
  name: string;
  component: string;
}

type Validate = (css: string) => Promise<SheetError[]>;

/** Validates a page's stylesheets. Each text is validated once, however many pages use it. */
export function pageValidator(): (page: CheckedPage) => Promise<CheckOutput> {
  // By content, since one address may serve different text, and one text have many addresses.
  const known = new Map<string, Promise<SheetError[]>>();
  const validateOnce: Validate = (css) => {
    const key = createHash("sha256").update(css).digest("base64");
    const errors = known.get(key) ?? validateSheet(css);
    known.set(key, errors);
    return errors;
  };
  return (page) => validatePage(page, validateOnce);
}

async function validatePage({ tab }: CheckedPage, validate: Validate): Promise<CheckOutput> {
  const { sheets, caps } = await sheetsOf(tab.traffic);
  const mistakes: Mistake[] = [];
  for (const sheet of sheets) {
    if (isTooLarge(sheet.css)) {
      const note = `${sheet.component} is over ${MAX_SOURCE_BYTES / 1e6} MB, and was not validated.`;
      caps.push(capOn("css", MAX_SOURCE_BYTES, note));
      continue;
    }
    const errors = await validate(sheet.css);
    mistakes.push(...errors.slice(0, MAX_ERRORS_PER_SHEET).map((each) => toMistake(each, sheet)));
    if (errors.length > MAX_ERRORS_PER_SHEET) {
      const note = `${sheet.component} has more errors than the ${MAX_ERRORS_PER_SHEET} that are listed.`;
      caps.push(capOn("css", MAX_ERRORS_PER_SHEET, note));
    }
  }
  return { sourceResults: toResults(mistakes), caps };
}

async function sheetsOf(traffic: Traffic): Promise<{ sheets: Sheet[]; caps: Cap[] }> {
  const page = await readPageSource(traffic);
  const { source } = page;
  const sheets: Sheet[] = [];
  const caps: Cap[] = [];
  // Sorted, since they are asked for in no fixed order.
  const urls = traffic.stylesheetUrls.filter((url) => /^https?:/.test(url)).sort();
  for (const url of urls.slice(0, MAX_SHEETS)) {
    const name = stableUrl(url, new URL(source.url).origin);
    const component = `Stylesheet ${shorten(new URL(url).pathname)}`;
    const css = await traffic.textOf(url);
    if (css === undefined) {
      caps.push(capOn("css", 0, `${component} could not be read, and was not validated.`));
    } else if (!/^\s*<(!doctype|html)/i.test(css)) {
      // Some servers answer for a missing sheet with a page, and status 200.
      sheets.push({ source: new SourceText(url, css), offset: 0, css, name, component });
    }
  }
  if (isTooLarge(source.text)) {
    const note = `The page's HTML is over ${MAX_SOURCE_BYTES / 1e6} MB, so its style blocks were not validated.`;
    caps.push(capOn("css", MAX_SOURCE_BYTES, note));
  }
  const blocks = isTooLarge(source.text) ? [] : await styleBlocksOf(page);
  for (const block of blocks.slice(0, MAX_SHEETS)) {
    sheets.push({ ...block, source, name: "<style>", component: "Style block" });
  }
  if (Math.max(urls.length, blocks.length) > MAX_SHEETS) {
    const note = `Only ${MAX_SHEETS} stylesheets and ${MAX_SHEETS} style blocks were validated.`;
    caps.push(capOn("css", MAX_SHEETS, note));
  }
  return { sheets, caps };
}

function toMistake(error: SheetError, sheet: Sheet): Mistake {
  const { rule, message, extract } = error;
  return {
    rule,
    message,
    extract,
    source: sheet.source.positionOf(sheet.offset + error.offset),
    component: sheet.component,
    pattern: `css: ${sheet.name} ${error.statement}`,
    context: error.within,
  };
}
