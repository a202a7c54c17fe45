import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { pageOf } from "./widgets.ts";

const rendered = (...names: string[]): Record<string, string> =>
  Object.fromEntries(names.map((name) => [name, `<div data-widget="${name}"></div>`]));

const SHOELACE = {
  dialog: `<sl-button data-shows="box">Opening hours</sl-button>
<sl-dialog id="box" label="Opening hours">We open at nine. <a href="/holidays">See the holidays</a></sl-dialog>`,
  menu: `<sl-dropdown><sl-button slot="trigger" caret>Loans</sl-button>
<sl-menu><sl-menu-item>Renew</sl-menu-item><sl-menu-item>Return</sl-menu-item></sl-menu></sl-dropdown>`,
  popups: `<sl-button data-shows="note">Renew</sl-button><sl-alert id="note">Your loan was updated</sl-alert>
<sl-tooltip content="Ten pence a day"><sl-button variant="primary">Fines</sl-button></sl-tooltip>`,
  select: `<sl-select label="Branch" value="quay"><sl-option value="quay">Quay</sl-option><sl-option value="hill">Hill</sl-option></sl-select>`,
  sections: `<sl-tab-group><sl-tab slot="nav" panel="loans">Loans</sl-tab><sl-tab slot="nav" panel="rooms">Rooms</sl-tab>
<sl-tab-panel name="loans">Borrow twelve books.</sl-tab-panel><sl-tab-panel name="rooms">Book a room by the hour.</sl-tab-panel></sl-tab-group>
<sl-details summary="Fines">Ten pence a day.</sl-details>`,
  values: `<sl-switch>Reminders</sl-switch><sl-range label="Volume" value="50"></sl-range>
<sl-radio-group label="Way to remind you" value="post"><sl-radio value="post">By letter</sl-radio><sl-radio value="mail">By email</sl-radio></sl-radio-group>`,
};

const field = (label: string, html: string): string =>
  `<label class="usa-label" id="label" for="field">${label}</label>${html}`;

const USWDS = {
  dialog: `<button type="button" class="usa-button" aria-controls="box" data-open-modal>Opening hours</button>
<div class="usa-modal" id="box" aria-labelledby="name" aria-describedby="text"><div class="usa-modal__content"><div class="usa-modal__main">
<h2 class="usa-modal__heading" id="name">Opening hours</h2><p id="text">We open at nine.</p>
<button type="button" class="usa-button" data-close-modal>Close</button></div></div></div>`,
  sections: `<div class="usa-accordion"><h2 class="usa-accordion__heading">
<button type="button" class="usa-accordion__button" aria-expanded="false" aria-controls="fines">Fines</button></h2>
<div id="fines" class="usa-accordion__content">Ten pence a day.</div></div>`,
  tooltip: `<p>Fines are paid at the desk.</p><button type="button" class="usa-button usa-tooltip" data-position="top" title="Ten pence a day">Fines</button>`,
  combobox: field(
    "Branch",
    `<div class="usa-combo-box"><select class="usa-select" id="field"><option value>Choose a branch<option value="quay">Quay<option value="hill">Hill</select></div>`,
  ),
  date: field(
    "Day of your visit",
    `<div class="usa-date-picker"><input class="usa-input" id="field" aria-labelledby="label"></div>`,
  ),
  count: `<div class="usa-character-count"><div class="usa-form-group">${field("Your comment", `<input class="usa-input usa-character-count__field" id="field" maxlength="3" aria-describedby="info">`)}</div>
<span id="info" class="usa-character-count__message">You can enter up to 3 characters</span></div>`,
};

/** By the file in `sets/` that loads the set: the markup of each of its pages. */
const SETS = {
  "radix.jsx": rendered("dialog", "menu", "popups", "select", "choices", "values"),
  "mui.jsx": rendered("dialog", "drawer", "menu", "popups", "lists", "sections", "values"),
  "shoelace.js": SHOELACE,
  "uswds.js": USWDS,
};

/** Bundles the sets into a folder, and gives the names of the pages that it has written there. */
export async function writeWidgetSets(folder: string): Promise<string[]> {
  await build({
    entryPoints: Object.keys(SETS).map((file) => join(import.meta.dirname, "sets", file)),
    outdir: folder,
    bundle: true,
    jsx: "automatic",
    tsconfigRaw: {},
    minify: true,
    loader: {
      ".svg": "dataurl",
      ".png": "dataurl",
      ".woff2": "empty",
      ".woff": "empty",
      ".ttf": "empty",
      ".jpg": "empty",
    },
    logLevel: "error",
  });
  return Object.entries(SETS).flatMap(([file, pages]) => {
    const [set = ""] = file.split(".");
    writeFileSync(join(folder, `${set}.css`), "", { flag: "a" });
    return Object.entries(pages).map(([name, html]) => {
      writeFileSync(join(folder, `${set}-${name}.html`), pageOf({ html }, set, `${set} ${name}`));
      return `${set}-${name}.html`;
    });
  });
}
