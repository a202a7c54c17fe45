import { expect, test } from "vitest";
import { SiteStyles } from "../../src/fixes/site-styles.ts";
import { classChangeFor } from "../../src/fixes/utilities/class-change.ts";
import { parseHex } from "../../src/model/colour.ts";
import { readUtility, soleClassesIn } from "../../src/model/utility-class.ts";

const TAILWIND = ".a{--tw-x:1}";
const WITH_DARK = String.raw`${TAILWIND}.dark\:bg-black{}`;

/** `className` gives `colour`, and that was painted as `foreground` on `background`. */
function change(css, className, colour, given = {}) {
  const {
    foreground = colour,
    background = "#ffffff",
    alpha = 1,
    mode = null,
    others = [],
  } = given;
  const failing = {
    utility: readUtility(className),
    others,
    conditions: [],
    paint: { colour: parseHex(colour), alpha },
    uses: [{ contrast: { ratio: 2, required: 4.5, foreground, background }, opacity: 1 }],
  };
  const made = classChangeFor(failing, new SiteStyles([{ text: css }]), mode);
  return made && [made.remove.join(" "), made.add.join(" ")];
}

test.each([
  ["version 3", TAILWIND, "text-indigo-400", "#818cf8", {}, "text-indigo-600"],
  ["version 4", TAILWIND, "text-indigo-400", "#7c86ff", {}, "text-indigo-500"],
  [
    "a dark ground",
    TAILWIND,
    "md:text-gray-600",
    "#4b5563",
    { background: "#111827" },
    "md:text-gray-400",
  ],
  [
    "an alpha",
    TAILWIND,
    "text-black/40",
    "#000000",
    { alpha: 0.4, foreground: "#999999" },
    "text-black/60",
  ],
  [
    "a background",
    TAILWIND,
    "bg-sky-400",
    "#38bdf8",
    { foreground: "#ffffff", background: "#38bdf8" },
    "bg-sky-700",
  ],
  ["an opacity", TAILWIND, "opacity-40", "#000000", { foreground: "#999999" }, "opacity-60"],
  [
    "a project's own scale",
    ".text-ink-2{color:#aaa}.text-ink-7{color:#555}.text-ink-9{color:#111}",
    "text-ink-2",
    "#aaaaaa",
    {},
    "text-ink-7",
  ],
  [
    "only the opacities that exist",
    ".opacity-25{}.opacity-75{}",
    "opacity-25",
    "#000000",
    { foreground: "#bfbfbf" },
    "opacity-75",
  ],
  ["no step but the last", ".opacity-50{}", "opacity-50", "#000000", { foreground: "#808080" }, ""],
  [
    "a dark mode to keep",
    WITH_DARK,
    "text-gray-400",
    "#9ca3af",
    { mode: "light" },
    "text-gray-500 dark:text-gray-400",
  ],
  [
    "a dark class already",
    WITH_DARK,
    "text-gray-400",
    "#9ca3af",
    { mode: "light", others: ["dark:text-white"] },
    "text-gray-500",
  ],
])("the nearest class that passes, with %s", (_, css, className, colour, given, wanted) => {
  expect(change(css, className, colour, given)).toEqual([className, wanted]);
});

test("a failure in dark mode alone gets a dark class", () => {
  const given = { mode: "dark", background: "#000000" };
  expect(change(WITH_DARK, "text-gray-600", "#4b5563", given)).toEqual(["", "dark:text-gray-400"]);
});

test("a shade that the project has redefined is not taken for the default scale's", () => {
  expect(change(TAILWIND, "text-gray-400", "#c0b090")).toBeUndefined();
});

test.each([
  [String.raw`.dark\:text-white\/75:is(.dark *)`, ["dark:text-white/75"]],
  [String.raw`.a,.placeholder\:text-gray-400::placeholder`, ["a", "placeholder:text-gray-400"]],
  [".card .text-gray-400", []],
])("the sole classes of %s", (selector, names) => {
  expect(soleClassesIn(selector)).toEqual(names);
});

test.each([
  [":root.theme-dark{}.btn-dark{}", ".theme-dark"],
  ["[data-bs-theme=dark]{}", "[data-bs-theme=dark]"],
  [".dark{}@media (prefers-color-scheme:dark){}", undefined],
])("the dark theme of %s", (text, theme) => {
  expect(new SiteStyles([{ text }]).darkTheme).toBe(theme);
});
