import type { Place } from "../../model/scan-result.ts";
import { regionOf } from "./landmarks.page.ts";
import { leadingText, lineage, rootOf } from "./traversal.page.ts";

const KINDS: [selector: string, name: string][] = [
  ["html, head, body, meta, title", "Page"],
  ["button, [role=button], [type=submit], [type=button], [type=image], summary", "Button"],
  ["a, area, [role=link]", "Link"],
  ["img, svg, canvas, [role=img]", "Image"],
  ["select, [role=combobox], [role=listbox]", "Drop-down list"],
  ["[type=checkbox], [role=checkbox]", "Checkbox"],
  ["[type=radio], [role=radio]", "Radio button"],
  ["input, textarea, [role=textbox]", "Form field"],
  ["label", "Label"],
  ["form", "Form"],
  ["h1, h2, h3, h4, h5, h6, [role=heading]", "Heading"],
  ["ul, ol, dl, [role=list]", "List"],
  ["li, dt, dd", "List item"],
  ["table", "Table"],
  ["td, th", "Table cell"],
  ["iframe, frame, object, embed", "Embedded content"],
  ["video", "Video"],
  ["audio", "Audio"],
  ["nav, [role=navigation]", "Navigation"],
  ["dialog, [role=dialog], [role=alertdialog]", "Dialog"],
  ["pre, code", "Code"],
  ["section, article, aside, [role=region]", "Section"],
  ["p, span, em, strong, b, i, small, time, blockquote, figcaption", "Text"],
];

const PLACES: Record<string, string> = {
  header: "in the header",
  footer: "in the footer",
  nav: "in the navigation",
  main: "in the main content",
  aside: "in a sidebar",
  search: "in the search form",
  form: "in a form",
  dialog: "in a dialog",
};

const CONTROL =
  "a[href], button, summary, label, [role=button], [role=link], h1, h2, h3, h4, h5, h6";
/** These are named by the words in them. Others hold too many. */
const NAMED_BY_TEXT =
  /^(Button|Link|Label|Heading|List item|Table cell|Text|Checkbox|Radio button)$/;
const ICON_CLASS = /^(?:fa|bi|mdi|icon|glyphicon)-(?!solid$|regular$|brands$)([a-z][a-z-]{2,30})$/;
/** These style the control, and name no glyph. */
const ICON_HOLDER = /^icon-(link|button|btn|only|wrapper)$/;
const LONGEST_NAME = 40;

/** A few words that tell a person which part of the page is meant: its own, if it has any. */
export function componentOf(element: Element): string {
  const ownKind = kindOf(element);
  const named = (ownKind === "Text" && element.closest(CONTROL)) || element;
  const kind = kindOf(named);
  const words = kind === "Page" ? "" : wordsOf(named, kind);
  if (words) return `“${shortened(words)}” ${kind.toLowerCase()}`;
  const icon = /^(Button|Link)$/.test(kind) && iconOf(named);
  if (icon) return `${kind} with the “${icon}” icon`;
  const landmark = [...lineage(element)].slice(1).map(regionOf).find(Boolean);
  const saysItself = landmark === "form" && ownKind === "Form field";
  return landmark && !saysItself ? `${ownKind} ${PLACES[landmark]}` : ownKind;
}

/** "“Branches”", or where a control has no words, what else is known of it. */
export function nameInSteps(control: Element): string {
  const words = wordsOf(
    control,
    /^(Form field|Drop-down list)$/.test(kindOf(control)) ? "" : "Button",
  );
  return words
    ? `“${shortened(words)}”`
    : `the ${componentOf(control).replace(/^./, (first) => first.toLowerCase())}`;
}

export function isSpacer(element: Element): boolean {
  if (!(element instanceof HTMLImageElement)) return false;
  const { naturalWidth, naturalHeight, width, height } = element;
  const isDot = naturalWidth > 0 && Math.max(naturalWidth, naturalHeight) <= 2;
  return isDot || (width > 0 && height > 0 && Math.min(width, height) <= 3);
}

function kindOf(element: Element): string {
  return KINDS.find(([selector]) => element.matches(selector))?.[1] ?? plainKind(element);
}

/** Never a field's value, which may be private. */
function wordsOf(element: Element, kind: string): string {
  const textOf = (each: Element | null | undefined): string =>
    each ? leadingText(each, LONGEST_NAME * 2) : "";
  const attribute = (name: string): string => element.getAttribute(name)?.trim() ?? "";
  const candidates = [
    NAMED_BY_TEXT.test(kind) && textOf(element),
    kind === "Button" && attribute("value"),
    textOf((element as HTMLInputElement).labels?.[0]).replace(
      textOf(element.closest("select")),
      "",
    ),
    textOf(rootOf(element).getElementById?.(attribute("aria-labelledby"))),
    ...["aria-label", "alt", "placeholder", "title"].map(attribute),
    textOf(element.querySelector(":scope > :is(caption, legend)")),
    element.localName === "img" &&
      /([^/]+\.\w{3,4})(\?|$)/.exec(
        attribute("src")
          .replace(/^data:.*/s, "")
          .slice(-200),
      )?.[1],
  ];
  return (candidates.find((each) => each && /[\p{L}\p{N}]/u.test(each)) || "")
    .slice(0, LONGEST_NAME * 2)
    .replace(/\s+/g, " ");
}

/** The name that an icon font's class gives its glyph. */
function iconOf(control: Element): string | undefined {
  const classes = [control, ...control.querySelectorAll("i, span, svg")]
    .slice(0, 5)
    .flatMap(({ classList }) => [...classList])
    .filter((name) => !ICON_HOLDER.test(name));
  return classes.map((name) => ICON_CLASS.exec(name)?.[1]).find(Boolean);
}

function shortened(words: string): string {
  if (words.length <= LONGEST_NAME) return words.toWellFormed();
  return `${words
    .slice(0, LONGEST_NAME)
    .replace(/ \S{0,15}$/, "")
    .toWellFormed()}…`;
}

function plainKind(element: Element): string {
  const hasOwnText = [...element.childNodes].some(
    (node) => node instanceof Text && node.data.trim(),
  );
  return hasOwnText ? "Text" : "Block of content";
}

export function taskOf(element: Element): Place["task"] {
  const form = element.closest("form, search, [role=search]");
  // Some frameworks wrap the whole page in one form, which then says nothing about a task.
  if (!form || form.querySelector("main, [role=main], nav")) return undefined;
  if (form.querySelector("[autocomplete^=cc-]")) return "checkout";
  if (form.querySelector("[type=password]")) return "sign-in";
  const searches = form.matches("search, [role=search]") || form.querySelector("[type=search]");
  return searches ? "search" : undefined;
}
