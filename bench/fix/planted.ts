/** A defect that was put into a project on purpose. */
export interface Defect {
  /** Part of the `html` of its findings, or for CSS of the selector and property of their declaration. */
  seen: string;
  file: string;
  /** Part of the line that wrote it: the first line of the file that has this text. */
  line: string;
  /** For an image: the text that its editor approves. */
  alt?: string;
}

export interface BenchProject {
  name: string;
  folder: string;
  /** Programs in `node_modules`, with their arguments. They write `dist/`. */
  build: string[][];
  /** Drawn before the build, so that the repository holds no pictures. Icons are small enough to be inlined. */
  images: string[];
  defects: Defect[];
}

const VITE = [["vite/bin/vite.js", "build"]];

export const PROJECTS: BenchProject[] = [
  {
    name: "Vite and React",
    folder: "react",
    build: VITE,
    images: [
      "src/assets/reading-room.png",
      "src/assets/crest-icon.png",
      "public/covers/salt-road.png",
      "public/covers/bees.png",
    ],
    defects: [
      { seen: "<html", file: "index.html", line: "<html" },
      { seen: "user-scalable", file: "index.html", line: "user-scalable" },
      {
        seen: 'class="hero"',
        file: "src/App.tsx",
        line: '"hero"',
        alt: 'The "quiet" room & its desks',
      },
      { seen: "data:image", file: "src/components/Header.tsx", line: "{crest}", alt: "" },
      { seen: "aria-lable", file: "src/components/Header.tsx", line: "aria-lable" },
      { seen: "tabindex", file: "src/components/Header.tsx", line: "tabIndex" },
      { seen: "icon-search", file: "src/components/Header.tsx", line: "<button" },
      {
        seen: "icon-menu",
        file: "src/components/Header.tsx",
        line: '<button className="icon-button" type="button">\n      <svg className="icon-menu"',
      },
      {
        seen: "/covers/",
        file: "src/components/BookCard.tsx",
        line: "<img",
        alt: "A book's cover",
      },
      { seen: "_copies_", file: "src/components/BookCard.module.css", line: "color:" },
      { seen: ".hint color", file: "src/index.css", line: "color: #999999" },
      { seen: "fullName", file: "src/components/JoinForm.jsx", line: "<input" },
      { seen: "<select", file: "src/components/JoinForm.jsx", line: "<select" },
      { seen: "never share", file: "src/components/JoinForm.jsx", line: "never share" },
      { seen: "flase", file: "src/components/JoinForm.jsx", line: "flase" },
      { seen: 'class="social"', file: "src/components/Footer.tsx", line: '"social"' },
      { seen: "contentinf", file: "src/components/Footer.tsx", line: "contentinf" },
    ],
  },
  {
    name: "Vite and Vue",
    folder: "vue",
    build: VITE,
    images: [
      "src/assets/lanes.png",
      "src/assets/site-plan.png",
      "src/assets/wave-icon.png",
      "public/sessions/early.png",
      "public/sessions/family.png",
    ],
    defects: [
      { seen: "<html", file: "index.html", line: "<html" },
      { seen: "maximum-scale", file: "index.html", line: "maximum-scale" },
      {
        seen: "lanes.png",
        file: "src/App.vue",
        line: '"lanes.png"',
        alt: "Six lanes, seen from the gallery",
      },
      {
        seen: "site-plan",
        file: "src/App.vue",
        line: "site-plan",
        alt: "The café is left of the entrance",
      },
      { seen: "--quiet", file: "src/theme.css", line: "--quiet:" },
      {
        seen: "data:image",
        file: "src/components/TopBar.vue",
        line: "wave-icon",
        alt: "Harbour Pool",
      },
      { seen: "tabindex", file: "src/components/TopBar.vue", line: "tabindex" },
      { seen: "/basket", file: "src/components/TopBar.vue", line: "/basket" },
      { seen: "/sessions/", file: "src/components/SessionList.vue", line: "<img" },
      { seen: ".badge", file: "src/components/SessionList.vue", line: "background-color" },
      { seen: "stauts", file: "src/components/SessionList.vue", line: "stauts" },
      { seen: 'name="email"', file: "src/components/BookingForm.vue", line: "<input" },
      { seen: "<textarea", file: "src/components/BookingForm.vue", line: "<textarea" },
      { seen: ".terms", file: "src/components/BookingForm.vue", line: "#AAAAAA" },
      { seen: "aria-checked", file: "src/components/BookingForm.vue", line: "aria-checked" },
    ],
  },
  {
    name: "Eleventy, Markdown and Sass",
    folder: "eleventy",
    build: [
      ["@11ty/eleventy/cmd.cjs"],
      ["sass/sass.js", "--style=compressed", "styles/site.scss", "dist/css/site.css"],
    ],
    images: ["leaf-icon", "plots", "boxes", "marrow"].map((name) => `src/images/${name}.png`),
    defects: [
      { seen: "<html", file: "src/_includes/base.njk", line: "<html" },
      { seen: "maximum-scale", file: "src/_includes/base.njk", line: "maximum-scale" },
      { seen: 'class="feed"', file: "src/_includes/base.njk", line: '"feed"' },
      {
        seen: "leaf-icon",
        file: "src/_includes/header.njk",
        line: "leaf-icon",
        alt: "Fernhill Allotments",
      },
      { seen: "tabindex", file: "src/_includes/header.njk", line: "tabindex" },
      {
        seen: "IMG_2041",
        file: "src/index.md",
        line: "IMG_2041",
        alt: "Rows of beans on the hill",
      },
      { seen: "<h4", file: "src/index.md", line: "####" },
      {
        seen: "boxes.png",
        file: "src/news/harvest.md",
        line: "boxes.png",
        alt: "Forty boxes of vegetables",
      },
      { seen: "marrow", file: "src/news/harvest.md", line: "marrow", alt: "Ann's prize marrow" },
      { seen: "/photos/", file: "src/news/harvest.md", line: "/photos/" },
      { seen: "postcode", file: "src/join.njk", line: "postcode" },
      { seen: 'name="share"', file: "src/join.njk", line: 'name="share"' },
      { seen: ".button background", file: "styles/_parts.scss", line: "#7cb342" },
      { seen: "aria-requierd", file: "src/join.njk", line: "aria-requierd" },
      { seen: ".footer__credit", file: "styles/_parts.scss", line: "#9a9a9a" },
      { seen: ".aside color", file: "styles/_parts.scss", line: "#b0b0b0" },
      { seen: 'class="aside"', file: "src/index.md", line: '"aside"' },
      { seen: ".warning color", file: "styles/_parts.scss", line: "color: $amber" },
    ],
  },
];
