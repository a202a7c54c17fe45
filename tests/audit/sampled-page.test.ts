import { expect, test } from "vitest";
import { PIXEL, page, scanSite } from "../support/scanning.ts";

const FORM =
  page(`<nav aria-label="Steps"><a href="/one">One</a> <a href="/two" tabindex="1">Two</a></nav>
<h3>Apply</h3><p>It takes <b>ten</b> minutes.</p><p aria-hidden="true">Unread</p>
<img src="${PIXEL}" width="60" height="60" alt="The town hall"><img src="${PIXEL}" width="60" height="60" alt="">
<form novalidate onsubmit="said.textContent = 'Enter your email'; return false"><p id="said" role="alert"></p>
<label>Email <input type="email" required autocomplete="email" aria-describedby="hint"></label><label>Town <input value="private"></label>
<span id="hint">We write once</span><button>Next</button></form><div style="height: 900px"></div>
<video src="/tour.mp4?token=1" preload="none"><track kind="captions" srclang="en"></video>`);

test("a sampled page keeps what a person needs to judge it, and a page like it keeps only its counts", async () => {
  const options = {
    sample: true,
    screenshots: true,
    checks: ["keyboard", "interact"],
    settings: { concurrency: 1 },
  };
  const { pageAt, result, site } = await scanSite({ "/": FORM, "/alike": FORM }, options);
  const { sample } = pageAt("/") ?? {};
  expect(sample).toMatchObject({
    reason: "first",
    language: "en",
    formMessages: ["Enter your email"],
    headings: [
      { level: 1, name: "Opening hours" },
      { level: 3, name: "Apply" },
    ],
    images: [{ text: "The town hall" }, { text: "" }],
    fields: [
      {
        name: "Email",
        type: "email",
        required: true,
        autocomplete: "email",
        description: "We write once",
      },
      { name: "Town" },
    ],
    media: [{ type: "video", file: `${site.origin}/tour.mp4`, tracks: ["captions (en)"] }],
  });
  expect(sample?.tabStops?.map(({ name }) => name).join()).toMatch(/Two.*One.*Email/);
  const read = sample?.reading.map(({ role, name }) => `${role}: ${name}`).join("\n");
  expect(read).toContain(
    "navigation: Steps\nlink: One\nlink: Two\nheading 3: Apply\n: It takes ten minutes.",
  );
  expect(read).not.toMatch(/Unread|private/);
  expect(sample?.screens.map(({ picture }) => picture in result.pages[0].pictures)).toEqual([
    true,
    true,
  ]);
  expect(pageAt("/alike")).toMatchObject({
    contents: { media: 1, fields: 2, embedded: 0 },
    sample: undefined,
  });
});
