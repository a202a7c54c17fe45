import { expect, test } from "vitest";
import { PIXEL, page, scanSite } from "../support/scanning.ts";

const IMAGE = `<img id="map" src="${PIXEL}">`;
const BAD = page(IMAGE);
const ROWS = `<p>${"<span></span>".repeat(199)}</p>`.repeat(200);

test("an engine that hangs is stopped, and the other's results are kept", async () => {
  // QualWeb gives focus to what is hidden, to see whether it stays there.
  const endless = '<div aria-hidden="true"><a href="/a" onfocus="for (;;);">Shelf</a></div>';
  const { pageAt, failuresAt } = await scanSite(
    { "/endless": page(IMAGE + endless), "/small": BAD },
    { engines: ["accesslint", "qualweb"], settings: { pageTimeoutSeconds: 20 } },
  );
  expect(pageAt("/endless")).toMatchObject({
    status: "partial",
    engines: { accesslint: { status: "ok" }, qualweb: { status: "timeout" } },
  });
  expect(failuresAt("/endless", "image-alt")).toHaveLength(1);
  expect(failuresAt("/small")[0].engines).toHaveLength(2);
});

test("a rule's findings on one page stop at 1,000, and the coverage says so", async () => {
  const images = Array.from({ length: 1100 }, (_, n) => `<img src="${PIXEL}" name="i${n}">`);
  const { pageAt, failuresAt } = await scanSite(
    { "/": page(images.join("")) },
    { engines: ["accesslint"] },
  );
  expect(failuresAt("/", "image-alt")).toHaveLength(1000);
  expect(pageAt("/")?.coverage.caps).toContainEqual(
    expect.objectContaining({
      what: "findings",
      limit: 1000,
      rules: expect.arrayContaining(["image-alt"]),
    }),
  );
});

test("on over 40,000 elements, Alfa is left out with the reason", async () => {
  const { pageAt, failuresAt } = await scanSite(
    { "/": page(`${IMAGE}<div hidden>${ROWS}</div>`) },
    { engines: ["alfa", "accesslint"] },
  );
  expect(pageAt("/")).toMatchObject({
    status: "partial",
    code: "incomplete",
    engines: {
      accesslint: { status: "ok" },
      alfa: { status: "timeout", error: "Not started, since the page has over 40,000 elements." },
    },
  });
  expect(failuresAt("/", "image-alt")).toHaveLength(1);
});

test("on over 1,000 links, Alfa leaves out its rule on target size, says why, and runs the rest", async () => {
  const links = '<p><a href="/shelf">Shelf</a></p>'.repeat(1001);
  const { pageAt, failuresAt } = await scanSite(
    { "/": page(IMAGE + links) },
    { engines: ["alfa"] },
  );
  expect(pageAt("/").engines.alfa).toMatchObject({
    status: "ok",
    skippedRules: ["target-size"],
    error: "Not started, since the page has over 1,000 links and controls.",
  });
  expect(failuresAt("/", "image-alt")).toHaveLength(1);
});
