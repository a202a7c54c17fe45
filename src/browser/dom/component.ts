import type { Place } from "../../model/scan-result.ts";
import { regionOf } from "./landmarks.ts";
import { lineage } from "./tree.ts";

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

/** A few words that tell a person which part of the page is meant. */
export function componentOf(element: Element): string {
  const kind = KINDS.find(([selector]) => element.matches(selector))?.[1] ?? plainKind(element);
  const landmark = [...lineage(element)].slice(1).map(regionOf).find(Boolean);
  const saysItself = landmark === "form" && kind === "Form field";
  return landmark && !saysItself ? `${kind} ${PLACES[landmark]}` : kind;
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
