import { expect, test } from "vitest";
import { parseIssue } from "../../src/request/issue.ts";
import { documentLinkOf } from "../../src/scan/documents/document-links.ts";

const SITE = "https://www.example.org";

test.each<[string, object, string | undefined]>([
  ["/Fees.PDF?v=2", {}, "pdf"],
  ["/budget.xlsx", {}, "xlsx"],
  ["/media/41", { type: "application/pdf" }, "pdf"],
  ["/media/41", { download: "minutes.docx" }, "docx"],
  ["/get?file=fees.pdf", {}, "pdf?"],
  ["/documents/fees.pdf/3f2a", {}, "pdf?"],
  ["/media/41", { text: "Fees (PDF, 120 KB)" }, "pdf?"],
  ["/media/41", { text: "Tarifs PDF – 1,2 Mo" }, "pdf?"],
  ["/help", { text: "How to open a PDF" }, undefined],
  ["/fees.html", { text: "Fees (PDF)" }, undefined],
  ["/photo.jpg", {}, undefined],
])("%s with %j is %s", (path, more, expected) => {
  const link = documentLinkOf({ address: SITE + path, type: "", download: "", text: "", ...more });
  expect(link && link.type + (link.isGuess ? "?" : "")).toBe(expected);
});

test("a link's page number is no part of a document's address, and credentials are never listed", () => {
  const of = (address: string) => documentLinkOf({ address, type: "", download: "", text: "" });
  expect(of(`${SITE}/a.pdf#page=3`).url).toBe(`${SITE}/a.pdf`);
  expect([of("https://jo:secret@example.org/a.pdf"), of("file:///a.pdf")]).toEqual([
    undefined,
    undefined,
  ]);
});

test("an issue may name a PDF, which starts no search for pages, and may ask for linked ones", () => {
  const of = (body: string) => parseIssue({ title: "SCAN: Town", body });
  expect(of(`${SITE}/fees.pdf`)).toMatchObject({ urls: [`${SITE}/fees.pdf`], discover: null });
  expect(of(`${SITE}/\nDocuments: 20`)).toMatchObject({ documents: 20, rejected: [] });
  expect(of(`${SITE}/\nDocuments: see the list`).documents).toBeUndefined();
  expect(() => of(`${SITE}/\nDocuments: 501`)).toThrow(/from 0 to 500/);
});
