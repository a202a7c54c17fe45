import { deflateSync } from "node:zlib";
import { PDF, PdfName } from "@libpdf/core";
import { expect, test } from "vitest";
import { auditInProcess } from "../../src/documents/reader-process.ts";
import { audit, paragraph, pdfOf, reported } from "../support/pdf.ts";

const SOUND = pdfOf({ pages: 3, tags: [paragraph(100)] });
const read = (bytes: Uint8Array, options = {}) =>
  auditInProcess(bytes, { level: "AA", pictures: false, timeoutMs: 120_000, ...options });

test("a file that needs a password is locked", async () => {
  const file = await PDF.load(SOUND);
  file.setProtection({ userPassword: "user", ownerPassword: "owner" });
  await expect(read(await file.save())).rejects.toMatchObject({ code: "document-locked" });
});

test("a file that was cut short is broken", async () => {
  await expect(read(SOUND.subarray(0, 300))).rejects.toMatchObject({ code: "document-broken" });
});

test("so is one whose last edit was cut short, though a viewer would open it", async () => {
  const bytes = Buffer.concat([SOUND, Buffer.from("4 0 obj\n<<>>\nendobj\n5 0 obj\n<<")]);
  await expect(audit(bytes)).rejects.toThrow("its end is missing");
});

test("a page that cannot be unpacked is named, and the rest is read", async () => {
  const text = SOUND.toString("latin1").replace("<</Length", "<</Filter/FlateDecode/Length");
  expect(await audit(Buffer.from(text, "latin1"))).toMatchObject({
    title: "Bin collections",
    damagedPages: [1],
    pagesRead: 3,
  });
});

test("bytes before and after the file change nothing", async () => {
  expect(
    await reported(Buffer.concat([Buffer.from("\ufeff\r\n"), SOUND, Buffer.alloc(5000)])),
  ).toBe("");
});

test("the reader is killed when its time is up", async () => {
  await expect(read(SOUND, { timeoutMs: 1 })).rejects.toThrow(/too much time or memory/);
});

test("and when a stream unpacks to more than its memory", async () => {
  const file = await PDF.load(SOUND);
  const metadata = file.createStream(
    { Filter: PdfName.FlateDecode },
    deflateSync(Buffer.alloc(300_000_000), { level: 1 }),
  );
  file.getCatalog().set("Metadata", metadata);
  await expect(read(await file.save(), { megabytes: 400 })).rejects.toThrow(
    /over 400 MB of memory/,
  );
});

test("only the first pages are read", async () => {
  expect(await read(SOUND, { pages: 2 })).toMatchObject({ pageCount: 3, pagesRead: 2 });
});
