import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { findChrome } from "../../src/browser/chrome/find-chrome.ts";
import { launchChrome } from "../../src/browser/chrome/launch.ts";
import { startGuard } from "../../src/net/guard.ts";

const TAGGED = {
  UseTaggedPDF: { type: "boolean", value: true },
  PDFUACompliance: { type: "boolean", value: true },
};

export async function printWithChrome(pages: string[]): Promise<Buffer[]> {
  const guard = await startGuard({ offline: true });
  const browser = await launchChrome(findChrome(), guard.proxyUrl);
  try {
    const tab = await browser.newPage();
    const files: Buffer[] = [];
    for (const html of pages) {
      await tab.setContent(html);
      files.push(
        await tab.pdf({
          tagged: true,
          outline: true,
          printBackground: true,
          preferCSSPageSize: true,
        }),
      );
    }
    return files;
  } finally {
    await Promise.all([browser.close(), guard.close()]);
  }
}

/** None if LibreOffice is not installed. */
export function exportWithLibreOffice(texts: string[]): Buffer[] {
  const folder = mkdtempSync(join(tmpdir(), "bench-pdf-"));
  try {
    const files = texts.map((text, index) => {
      writeFileSync(join(folder, `${index}.fodt`), text);
      return `${index}.fodt`;
    });
    const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile"))}`;
    const format = `pdf:writer_pdf_Export:${JSON.stringify(TAGGED)}`;
    const { error } = spawnSync(
      "soffice",
      [profile, "--headless", "--convert-to", format, ...files],
      { cwd: folder },
    );
    return error ? [] : texts.map((_, index) => readFileSync(join(folder, `${index}.pdf`)));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
