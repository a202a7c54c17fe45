import { beforeAll, expect, test } from "vitest";
import { picture } from "../support/pictures.ts";
import { PIXEL, page, scanSite } from "../support/scanning.ts";

const img = (alt: string, src = "a.jpg", more = "") => `<img src="/${src}" alt="${alt}" ${more}>`;
const ICON = 'width="24" height="24"';
const LONG = "The council chamber during the budget vote, with members at their desks. ".repeat(3);

/** Each case is what it shows, its markup, and the findings of our check on it. */
const CASES: [string, string, ...string[]][] = [
  ["a file name", img("fete-2024.JPG"), "filename failed"],
  ["a camera's name for a file", img("IMG_2041"), "filename failed"],
  ["a file's name without its ending", img("town_hall_2", "town_hall_2.png"), "filename failed"],
  ["a slug", img("town-hall-front", "town-hall-front.png"), "filename cantTell"],
  ["a web address", img("https://cdn.example.org/i/8812"), "filename failed"],
  [
    "a file name in a link to that file",
    `<a href="/plan.png">${img("plan.png")}</a>`,
    "filename cantTell",
  ],
  ["a placeholder", img("Untitled-1"), "placeholder failed"],
  ["an unfilled template", img("{{ image.alt }}"), "placeholder failed"],
  ["a German placeholder", `<div lang="de">${img("Bild 3")}</div>`, "placeholder failed"],
  ["a vague word", img("Chart"), "placeholder cantTell"],
  [
    "a toolbar's Image button",
    `<button>${img("Image", "i.png", ICON)}</button>`,
    "placeholder cantTell",
  ],
  ["an image button", '<input type="image" src="/go.png" alt="go.png">', "filename failed"],
  ["an SVG's title", '<svg role="img"><title>graphic</title></svg>', "placeholder failed"],
  ["an ARIA image", '<div role="img" aria-label="photo">★</div>', "placeholder failed"],
  [
    "an area of a map",
    `${img("Wards", "w.png", 'usemap="#w"')}<map name="w"><area href="/n" alt="untitled" coords="0,0,90,90"></map>`,
    "placeholder cantTell",
  ],
  [
    "an image in a shadow root",
    `<div><template shadowrootmode="open">${img("photo")}</template></div>`,
    "placeholder failed",
  ],
  ["“image of”", img("Image of the pier at dawn"), "words failed"],
  ["“photo of”", img("A photo of the pier in 1910"), "words cantTell"],
  [
    "a repeated caption",
    `<figure>${img("The new pier")}<figcaption>The new pier.</figcaption></figure>`,
    "image-redundant-alt failed",
  ],
  [
    "a link's own text",
    `<a href="/k">${img("Kettle")} <b>Kettle</b></a>`,
    "image-redundant-alt failed",
  ],
  [
    "the heading beside it",
    `${img("Allotments")}<h2>Allotments</h2>`,
    "image-redundant-alt cantTell",
  ],
  [
    "one text on two pictures",
    img("Summer fair", "stall.jpg") + img("Summer fair", "band.jpg"),
    "duplicate cantTell",
  ],
  ["overlong text", img(LONG), "long cantTell"],
  ["a large image with an empty alt", img("", "diversion.png"), "empty cantTell"],
  [
    "an empty alt where the names say only where the image sits",
    `<div class="hero has-background">${img("", "banner.jpg", 'class="hero-image bg-white"')}</div>`,
    "empty cantTell",
  ],
  [
    "an empty alt on pictures of waves and of a cake's decoration",
    img("", "waves.jpg") + img("", "cake-decoration.jpg"),
    "empty cantTell",
    "empty cantTell",
  ],

  ["good text", img("Volunteers planting an oak")],
  ["a word that is also the file's name", img("Oak", "oak.jpg")],
  [
    "site names with dots",
    img("GOV.UK") + img("Node.js", "n.png") + img("www.example.org", "e.png"),
  ],
  [
    "text that only starts like a placeholder",
    img("Photo booth at the fair") + img("Image editor"),
  ],
  ["another language's placeholder", img("Bild")],
  ["a sentence that ends in a file name", img("The save dialog, with the name set to plan.png")],
  ["a logo beside its name", `<a href="/">${img("Elmby", "logo.svg")} Elmby</a>`],
  ["two versions of a logo", img("Elmby logo", "one.png") + img("Elmby logo", "two.png")],
  [
    "a product's picture that links alone",
    `<a href="/t">${img("Teapot")}</a><h2><a href="/t">Teapot</a></h2>`,
  ],
  [
    "a product's front and back",
    `<a href="/m">${img("Mug", "m1.jpg")}</a><a href="/m">${img("Mug", "m2.jpg")}</a>`,
  ],
  ["icons with one meaning", img("Open", "tick.png", ICON) + img("Open", "dot.png", ICON)],
  [
    "one picture in several sizes",
    ["mill.jpg", "mill-300x200.jpg", "mill@2x.webp", "mill.jpg?w=90"]
      .map((src) => img("The mill", src))
      .join(""),
  ],
  [
    "a caption used as the name",
    `<figure><img src="/c.jpg" aria-labelledby="c"><figcaption id="c">${LONG}</figcaption></figure>`,
  ],
  ["small decoration", img("", "leaf.png", ICON)],
  [
    "declared decoration",
    img("", "a.jpg", 'role="presentation"') + img("", "b.jpg", 'aria-hidden="true"'),
  ],
  [
    "a background and a divider",
    img("", "hero-bg.jpg") + img("", "b.jpg", 'width="900" height="160"'),
  ],
  ["a stretched spacer", `<img src="${PIXEL}" alt="" width="600" height="400">`],
  [
    "a picture behind text",
    `<div style="position:relative">${img("", "a.jpg", 'style="position:absolute"')}<p>Welcome</p></div>`,
  ],
  ["a teaser's picture", `<article>${img("")}<h2><a href="/n">News</a></h2></article>`],
  ["a hidden image", `<div hidden>${img("photo")}</div>`],
];

const ROLES = `<a href="/a"><img id="functional" src="/a.png"></a><img id="informative" src="/b.png">
<img id="complex" src="/rainfall-chart.png"><a href="/c"><img id="decorative" src="/c.png" ${ICON}> Bins</a>
<div class="hero"><img id="informative" src="/banner.png"></div><img id="decorative" class="section-divider" src="/d.png">`;

let scanned: Awaited<ReturnType<typeof scanSite>>;

beforeAll(async () => {
  const cases = CASES.map(([, html], index) => `<section id="case-${index}">${html}</section>`);
  const frame = '<iframe title="Gallery" src="/inner.html"></iframe>';
  const routes = {
    "/": page(cases.join("")),
    "/table": page(ROLES + frame + img("image of a swan")),
    "/inner.html": page(img("untitled")),
    "*": picture(),
  };
  scanned = await scanSite(routes, { checks: ["alt-text"], engines: ["axe", "accesslint"] });
});

test.each(CASES.map(([name, , ...expected], index) => ({ name, expected, index })))(
  "$name gives $expected",
  ({ expected, index }) => {
    const found = scanned
      .findingsAt("/")
      .filter(({ path }) => path.includes(`#case-${index}>`))
      .flatMap(({ rule, engines }) =>
        engines
          .filter(({ engine }) => engine === "quorum")
          .map(({ outcome }) => `${rule.replace("image-alt-", "")} ${outcome}`),
      );
    expect(scanned.pageAt("/")?.checks["alt-text"]?.status).toBe("ok");
    expect(found).toEqual(expected);
  },
);

test("images that an engine finds without text join the review table, each with its role", () => {
  const rows = scanned.findingsAt("/table", "image-alt");
  expect(rows).toHaveLength(6);
  for (const { html, image } of rows) {
    expect(image).toEqual({ text: null, role: /id="(\w+)"/.exec(html)?.[1] });
  }
});

test("images in frames are reviewed", () => {
  const [finding] = scanned.findingsAt("/table", "image-alt-placeholder");
  expect(finding?.xpath).toContain(">>frame>>");
  expect(finding?.image?.text).toBe("untitled");
});

test("a fault that an engine also reports is one finding", () => {
  const findings = scanned.findingsAt("/table", "image-alt-words");
  expect(findings.map(({ engines }) => engines.map(({ engine }) => engine).sort())).toEqual([
    ["accesslint", "quorum"],
  ]);
});
