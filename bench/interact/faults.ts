import type { WIDGETS } from "./widgets.ts";

/** Replaces the first match. In a script, that is the first one inside the named class. */
export type Edit = { in: "html" | "css" | `class ${string}`; from: string | RegExp; to: string };

export type Fault = [widget: keyof typeof WIDGETS, name: string, rule: string, ...edits: Edit[]];

const cut = (where: string, from: Edit["from"]): Edit => ({ in: `class ${where}`, from, to: "" });
const markup = (from: Edit["from"], to = ""): Edit => ({ in: "html", from, to });
const asDiv = (more = ""): Edit =>
  markup(
    /<button type="button"([^>]*data-bs-toggle[^>]*)>(.*?)<\/button>/,
    `<div ${more}$1>$2</div>`,
  );
const NO_TABINDEX = markup(' tabindex="-1"');
const CLOSER_AS_SPAN = markup(
  /<button type="button"( class="btn-close"[^>]*) aria-label="Close"><\/button>/,
  "<span$1></span>",
);
const NO_ESCAPE = /if \(this._config.keyboard\) \{\s*this.hide\(\);\s*return;\s*\}/;
const NO_HINT = markup(/ aria-describedby="[^"]*"/);

/** A handler, an attribute or a focus call is removed, and this rule must then fail. */
export const FAULTS: Fault[] = [
  [
    "accordion",
    "section's state not set",
    "state-not-exposed",
    cut("Accordion", /\$button.setAttribute\('aria-expanded'.*/),
  ],
  [
    "accordion",
    "“Show all” state not set",
    "state-not-exposed",
    cut("Accordion", /this.\$showAllButton.setAttribute\('aria-expanded'.*/),
  ],
  [
    "tabs",
    "no key handler",
    "control-ignores-keys",
    cut("Tabs", /\$tab.addEventListener\('keydown'.*/),
  ],
  [
    "tabs",
    "selection not set",
    "state-not-exposed",
    cut("Tabs", "$tab.setAttribute('aria-selected', 'true');"),
  ],
  [
    "tabs",
    "no tab stop",
    "control-ignores-keys",
    cut("Tabs", "$tab.setAttribute('tabindex', '0');"),
  ],
  [
    "checkboxes",
    "state not set",
    "state-not-exposed",
    { in: "class Checkboxes", from: "inputIsChecked.toString()", to: "'false'" },
  ],
  [
    "radios",
    "state not set",
    "state-not-exposed",
    { in: "class Radios", from: "inputIsChecked.toString()", to: "'false'" },
  ],
  ["hint", "hint not tied", "hint-not-associated", NO_HINT],
  ["textarea", "hint not tied", "hint-not-associated", NO_HINT],
  ["password", "hint not tied", "hint-not-associated", NO_HINT],
  [
    "inputError",
    "error not tied",
    "error-not-associated",
    markup(/(aria-describedby="[^" ]*) [^"]*"/, '$1"'),
  ],
  ["table", "a cell", "table-ragged", markup(/<td[^>]*>[^<]*<\/td>/)],
  [
    "details",
    "summary as a span",
    "click-without-focus",
    markup(
      /<details[^>]*>\s*<summary([\s\S]*?)<\/summary>([\s\S]*)<\/details>/,
      '<span onclick="nextElementSibling.hidden ^= 1"$1</span><div hidden>$2</div>',
    ),
  ],
  ["modal", "no focus call", "dialog-focus", cut("Modal", "this._focustrap.activate();")],
  ["modal", "no tabindex", "modal-takes-focus", NO_TABINDEX],
  [
    "modal",
    "no focus trap",
    "dialog-focus-escapes",
    cut("FocusTrap", /EventHandler.on\(document, EVENT_FOCUSIN.*/),
  ],
  ["modal", "no return of focus", "focus-lost", cut("Modal", /\bthis.focus\(\);/)],
  [
    "modal",
    "no Escape, and a span to close",
    "dialog-no-exit",
    cut("Modal", NO_ESCAPE),
    CLOSER_AS_SPAN,
  ],
  ["modal", "opened by a div", "click-without-focus", asDiv()],
  [
    "modal",
    "opened by a div with a role",
    "control-ignores-keys",
    asDiv('role="button" tabindex="0"'),
  ],
  ["offcanvas", "no focus call", "dialog-focus", cut("Offcanvas", "this._focustrap.activate();")],
  ["offcanvas", "no tabindex", "modal-takes-focus", NO_TABINDEX],
  [
    "offcanvas",
    "no focus trap",
    "dialog-focus-escapes",
    cut("FocusTrap", /EventHandler.on\(document, EVENT_FOCUSIN.*/),
  ],
  ["offcanvas", "no return of focus", "focus-lost", cut("Offcanvas", /\bthis.focus\(\);/)],
  [
    "offcanvas",
    "no Escape, and a span to close",
    "dialog-no-exit",
    cut("Offcanvas", NO_ESCAPE),
    CLOSER_AS_SPAN,
  ],
  [
    "offcanvas",
    "only moved off screen",
    "focus-hidden-content",
    { in: "css", from: /$/, to: "\n.offcanvas{visibility:visible!important}" },
  ],
  [
    "dropdown",
    "opening not set",
    "state-not-exposed",
    cut("Dropdown", "this._element.setAttribute('aria-expanded', true);"),
  ],
  [
    "dropdown",
    "closing not set",
    "state-not-exposed",
    cut("Dropdown", "this._element.setAttribute('aria-expanded', 'false');"),
  ],
  ["dropdown", "no return of focus", "focus-lost", cut("Dropdown", "getToggleButton.focus();")],
  ["dropdown", "opened by a div", "click-without-focus", asDiv()],
  [
    "collapse",
    "state not set",
    "state-not-exposed",
    cut("Collapse", "element.setAttribute('aria-expanded', isOpen);"),
  ],
  [
    "collapse",
    "no state at all",
    "state-not-exposed",
    cut("Collapse", "element.setAttribute('aria-expanded', isOpen);"),
    markup(' aria-expanded="false"'),
  ],
  [
    "collapse",
    "opened by a div with a role",
    "control-ignores-keys",
    asDiv('role="button" tabindex="0"'),
  ],
  [
    "collapse",
    "only shrunk",
    "focus-hidden-content",
    {
      in: "css",
      from: ".collapse:not(.show){display:none}",
      to: ".collapse:not(.show){height:0;overflow:hidden}",
    },
  ],
  [
    "sections",
    "state not set",
    "state-not-exposed",
    cut("Collapse", "element.setAttribute('aria-expanded', isOpen);"),
  ],
  ["sections", "opened by a div", "click-without-focus", asDiv('style="cursor:pointer"')],
  [
    "panes",
    "no key handler",
    "control-ignores-keys",
    cut("Tab", /EventHandler.on\(this._element, EVENT_KEYDOWN,.*/),
  ],
  [
    "panes",
    "selection not set",
    "state-not-exposed",
    cut("Tab", "element.setAttribute('aria-selected', true);"),
  ],
  [
    "toggle",
    "state not set",
    "state-not-exposed",
    { in: "class Button", from: "this._element.setAttribute('aria-pressed', ", to: "(" },
  ],
  ["toggle", "a div with a role", "control-ignores-keys", asDiv('role="button" tabindex="0"')],
  [
    "popover",
    "not tied to its button",
    "state-not-exposed",
    cut("Tooltip", /this._element.setAttribute\('aria-describedby'.*/),
  ],
  ["toast", "no live region", "status-message", markup(' role="alert" aria-live="assertive"')],
  [
    "carousel",
    "starts by itself",
    "pause-stop-hide",
    markup('data-bs-ride="false"', 'data-bs-ride="carousel"'),
  ],
  ["form", "hint not tied", "hint-not-associated", NO_HINT],
];
