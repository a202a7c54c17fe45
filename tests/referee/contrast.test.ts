import { beforeAll, describe, expect, test } from "vitest";
import { page, scanSite } from "../support/scanning.ts";

const text = (style: string, words = "Opening hours change in May") =>
  `<p id="it" style="${style}">${words}</p>`;
const GAP = `<div style="height:3000px"></div>`;
const PALE = text("color:#999");
const slides = (...texts: string[]) =>
  texts
    .map((each) => each || "<p>Opening hours change in June</p>")
    .map(
      (each) =>
        `<div style="position:absolute;width:400px;background:#fff">${each}<a href="/" aria-label="Hours" style="position:absolute;inset:0"></a></div>`,
    )
    .join("");
const HALVES = "background:linear-gradient(90deg,#fff 50%,#000 50%);width:fit-content";

/** A sentence, the markup, and what becomes of `#it`: nothing, `review`, or the two failing colours. */
const CASES: [name: string, html: string, expected?: string][] = [
  ["plain pale text fails", PALE, "#999999 on #ffffff"],
  ["a ratio just under the limit fails", text("color:#777"), "#777777 on #ffffff"],
  ["a ratio just over the limit passes", text("color:#767676")],
  ["large text needs only 3:1", text("color:#888;font-size:24px")],
  ["14 point bold text is large", text("color:#888;font-size:14pt;font-weight:700")],
  ["thin, small text is measured by its colour", text("color:#767676;font:100 9px serif")],
  ["translucent text is blended", text("color:rgba(0,0,0,.4)"), "#999999 on #ffffff"],
  ["any colour space is read", text("color:color(srgb .6 .6 .6)"), "#999999 on #ffffff"],
  ["a dark gradient passes", text("background:linear-gradient(#024,#036);color:#fff")],
  [
    "a pale gradient fails",
    text("background:linear-gradient(#ddd,#dde);color:#fff"),
    "#ffffff on #dd",
  ],
  ["text that passes on a part needs review", text(`${HALVES};color:#333`), "review"],
  ["text that vanishes on a part needs review", text(`${HALVES};color:#000`), "review"],
  ["opacity counts", `<div style="opacity:.4">${text("color:#000")}</div>`, "#9"],
  ["a filter can fail good CSS", text("color:#444;filter:brightness(3)"), "#cccccc on #ffffff"],
  ["a filter can pass bad CSS", text("color:#ccc;filter:invert(1)")],
  [
    "a blend mode counts",
    `<div style="background:#fff">${text("color:#333;mix-blend-mode:difference")}</div>`,
    "#cccccc on #ffffff",
  ],
  [
    "the text's fill outranks its colour",
    text("color:#000;-webkit-text-fill-color:#aaa"),
    "#aaaaaa on #ffffff",
  ],
  [
    "a pale gradient in the letters fails",
    text("background:linear-gradient(#ccc,#ccc);background-clip:text;color:transparent"),
    "#cccccc on #ffffff",
  ],
  [
    "a dark gradient in the letters passes",
    text(
      "background:linear-gradient(#000,#226);background-clip:text;-webkit-text-fill-color:transparent",
    ),
  ],
  [
    "an outline counts as the letter",
    text("color:#fff;-webkit-text-stroke:1px #000;font-size:30px"),
  ],
  [
    "a dark halo passes white text",
    text(
      "color:#fff;text-shadow:1px 1px #000,-1px -1px #000,1px -1px #000,-1px 1px #000,0 0 2px #000",
    ),
  ],
  ["a faint shadow does not", text("color:#bbb;text-shadow:0 1px #fff"), "#bbbbbb on #ffffff"],
  [
    "a shadow that thickens the letters is no background",
    text("color:#707070;text-shadow:0 0 1px #707070"),
  ],
  [
    "a sibling behind the text counts",
    `<div style="position:absolute;width:100%;height:90px;background:#123"></div>${text("position:relative;top:20px;color:#fff")}`,
  ],
  [
    "a pseudo-element behind the text counts",
    `<style>#it::before{content:"";position:absolute;inset:0;background:#444;z-index:-1}</style>${text("position:relative;color:#000")}`,
    "#000000 on #444444",
  ],
  [
    "a tint over the text counts",
    `<style>#it::after{content:"";position:absolute;inset:0;background:rgba(255,255,255,.8)}</style>${text("position:relative;color:#000")}`,
    "#cccccc on #ffffff",
  ],
  ["text far below the fold is measured", GAP + PALE, "#999999 on #ffffff"],
  [
    "so is text in a scroll container",
    `<div tabindex="0" style="height:90px;overflow:auto">${GAP + PALE}</div>`,
    "#999999 on #ffffff",
  ],
  [
    "and text far to the side in one",
    `<div tabindex="0" style="overflow:auto">${text("color:#999;margin-left:3000px;width:300px")}</div>`,
    "#999999 on #ffffff",
  ],
  [
    "and text in a tall frame",
    `${GAP}<iframe title="Hours" height="4000" srcdoc='${GAP + PALE}'></iframe>`,
    "#999999 on #ffffff",
  ],
  [
    "and text in a short frame",
    `<iframe title="Hours" srcdoc='${GAP + PALE}'></iframe>`,
    "#999999 on #ffffff",
  ],
  [
    "and text in a shadow root",
    `<div><template shadowrootmode="open">${PALE}</template></div>`,
    "#999999 on #ffffff",
  ],
  [
    "a fixed bar is not taken for the background",
    `<div style="position:fixed;z-index:1;inset:auto 0 0;height:200px;background:#000d;color:#fff">News</div>${text("position:absolute;top:700px;color:#333")}${GAP}`,
  ],
  [
    "the top slide of a stack is measured, though a link lies over it",
    slides("", PALE),
    "#999999 on #ffffff",
  ],
  ["a slide that another hides is not", slides(PALE, "")],
  [
    "a bar's shadow, which the text only scrolls through, does not count",
    `<div style="position:fixed;inset:0 0 auto;height:40px;background:#fff;box-shadow:0 60px 20px #0004"></div>${GAP}${text("color:#747474")}${GAP}`,
  ],
  [
    "text on a fixed picture needs review if it fails at only one position",
    `<div style="position:fixed;z-index:-1;inset:0 0 auto;height:200px;pointer-events:none;background:#666"></div><div style="position:fixed;z-index:-1;inset:200px 0 0;background:#eee"></div>${GAP}${text("color:#222")}${GAP}`,
    "review",
  ],
  [
    "a field's value is measured",
    `<input id="it" aria-label="Town" value="Whitby" style="color:#aaa">`,
    "#aaaaaa on #ffffff",
  ],
  [
    "so is its placeholder",
    `<style>::placeholder{color:#bbb}</style><input id="it" aria-label="Town" placeholder="Whitby">`,
    "#bbbbbb on #ffffff",
  ],
  [
    "and words from CSS",
    `<style>#it::after{content:"Closed";color:#aaa}</style><p id="it"></p>`,
    "#aaaaaa on #ffffff",
  ],
  [
    "and SVG text",
    `<svg><text id="it" y="20" fill="#aaa">Closed</text></svg>`,
    "#aaaaaa on #ffffff",
  ],
  ["an emoji does not disturb the text beside it", text("color:#333", "Open 🌞🌞🌞 today")],
  [
    "a pale neighbour does not disturb a short word",
    `<p style="color:#ddd">(((<b id="it" style="color:#666">i</b>)))</p>`,
  ],
  ["a disabled button is exempt", `<button id="it" disabled style="color:#ccc">Send</button>`],
  [
    "so is the label of a disabled field",
    `<label id="it" style="color:#ccc">Town <input disabled></label>`,
  ],
  ["and inert content", `<div inert>${PALE}</div>`],
  [
    "but not the tab that names an inert panel",
    `<p id="it" style="color:#aaa">Fees</p><div inert aria-labelledby="it">Free</div>`,
    "#aaaaaa on #ffffff",
  ],
  ["symbols are exempt", text("color:#ccc", "» — «")],
  [
    "and a letter that serves as an icon",
    `<button id="it" aria-label="Close" style="color:#ccc">X</button>`,
  ],
  [
    "and text for screen readers",
    `<p>Hours <span id="it" style="position:absolute;left:9px;color:#eee;clip-path:inset(50%)">of the pool</span></p>`,
  ],
  ["and text in closed details", `<details><summary>Hours</summary>${PALE}</details>`],
  ["and text off the screen", text("position:absolute;left:-999em;color:#eee")],
  [
    "and text under an opaque box",
    `${PALE}<div style="position:absolute;inset:60px 0 0;background:#fff"></div>`,
  ],
  ["text in the colour of its background needs review", text("color:#fff"), "review"],
];

const outcomeOf = ({ outcome, contrast }) =>
  outcome === "failed" ? `${contrast?.foreground} on ${contrast?.background}` : "review";

describe("with axe", () => {
  let scanned: Awaited<ReturnType<typeof scanSite>>;
  beforeAll(async () => {
    const routes = Object.fromEntries(CASES.map(([, html], index) => [`/${index}`, page(html)]));
    scanned = await scanSite(routes);
  });

  test.each(CASES.map(([name, , expected], index) => [name, index, expected]))(
    "%s",
    (_, index, expected) => {
      expect(scanned.pageAt(`/${index}`)?.referee?.pixels?.status).toBe("ok");
      const found = scanned
        .findingsAt(`/${index}`, "color-contrast")
        .filter(({ html }) => /^<[^>]* id="it"/.test(html));
      expect(found.map(outcomeOf)).toEqual(
        expected ? [expect.stringContaining(String(expected))] : [],
      );
    },
  );
});

test("the outcomes do not depend on the engines, and what they wrongly fail is overruled", async () => {
  const cases = CASES.filter(([, html]) => /^<p id="it"[^<]*<\/p>$/.test(html));
  const html = cases.map(([, each], index) => each.replace('"it"', `"it-${index}"`)).join("");
  const { report, findingsAt } = await scanSite(
    { "/": page(html) },
    { engines: ["accesslint", "equalaccess"] },
  );
  const found = cases.map((_, index) =>
    findingsAt("/", "color-contrast")
      .filter((each) => each.html.includes(`"it-${index}"`))
      .map(outcomeOf),
  );
  expect(found).toEqual(
    cases.map(([, , expected]) => (expected ? [expect.stringContaining(expected)] : [])),
  );
  expect(report.overruled).toContainEqual(
    expect.objectContaining({
      rule: "color-contrast",
      reason: expect.stringContaining("#333333 on #ffffff"),
    }),
  );
});

test("pale symbols in code are not exempt, so an engine's failure stands", async () => {
  const html = page('<pre>match<span style="color:#ccc">^(.*)</span></pre>');
  const { failuresAt } = await scanSite({ "/": html }, { engines: ["equalaccess"] });
  expect(failuresAt("/", "color-contrast")).toHaveLength(1);
});

test("text that vanishes in dark mode fails, and a zoomed-out phone is measured too", async () => {
  const dark =
    "<style>@media (prefers-color-scheme:dark){body{background:#000}h1{color:#fff}}</style>";
  const wide = `<!doctype html><html lang="en"><title>Hours</title>${GAP}${PALE}`;
  const { failuresAt } = await scanSite(
    {
      "/dark": page(text("color:#000"), dark),
      "/wide": wide,
      "/overflow": page(`<div style="width:900px">${GAP}</div>${PALE}`),
    },
    { viewports: ["mobile"] },
  );
  expect(failuresAt("/dark", "color-contrast")).toMatchObject([
    { colourModes: ["dark"], contrast: { ratio: 1, required: 4.5 } },
  ]);
  for (const path of ["/wide", "/overflow"]) {
    expect(failuresAt(path, "color-contrast")).toMatchObject([{ contrast: { ratio: 2.84 } }]);
  }
});

test("a field that only a faint edge marks fails", async () => {
  const field = (id: string, style: string, more = "") =>
    `<p><label>${id} <input id="${id}" style="${style}" ${more}></label></p>`;
  const faint = "border:1px solid #ddd";
  const { failuresAt } = await scanSite({
    "/": page(
      field("faint", faint) +
        field("filled", "border:0;background:#f0f0f0") +
        field("tick", `${faint};appearance:none;width:24px;height:24px`, 'type="checkbox"') +
        field("native", "") +
        field("strong", "border:1px solid #888") +
        field("underlined", `${faint};border-bottom-color:#555`) +
        field("dark", "border:0;background:#444") +
        field("hinted", faint, 'placeholder="Whitby"') +
        field("disabled", faint, "disabled") +
        `<div style="border:1px solid;padding:8px;display:flex"><input aria-label="Town" style="${faint}"></div>`,
    ),
  });
  const failures = failuresAt("/", "field-contrast");
  expect(failures.map(({ html }) => /id="(\w+)"/.exec(html)?.[1]).sort()).toEqual([
    "faint",
    "filled",
    "tick",
  ]);
  expect(failures.find(({ html }) => html.includes('"faint"'))?.contrast).toEqual({
    ratio: 1.35,
    required: 3,
    foreground: "#dddddd",
    background: "#ffffff",
  });
});

test("a dialog's backdrop does not fail the button that opened it", async () => {
  const opener = (action: string) => `<button onclick="${action}">Show the rules</button>`;
  const content = `<h2 id="name">Rules</h2><button onclick="shut()">Close</button>`;
  const { pageAt, findingsAt } = await scanSite(
    {
      "/native": page(`<style>::backdrop{background:#000c}</style>${opener("box.showModal()")}
<dialog id="box" aria-labelledby="name">${content}</dialog><script>shut = () => box.close()</script>`),
      "/scripted":
        page(`${opener("box.hidden = false")}<div id="box" hidden style="position:fixed;inset:0;background:#000c">
<div role="dialog" aria-labelledby="name" style="margin:300px;background:#fff">${content}</div></div><script>shut = () => (box.hidden = true)</script>`),
    },
    { checks: ["interact"] },
  );
  for (const path of ["/native", "/scripted"]) {
    expect(pageAt(path)?.coverage.states).toContainEqual(
      expect.objectContaining({ audited: true }),
    );
    expect(findingsAt(path, "color-contrast")).toEqual([]);
  }
});
