import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../src/model/package.ts";

const read = (path: string): string =>
  readFileSync(join(PACKAGE_ROOT, "node_modules", path), "utf8");

export const LIBRARIES = {
  govuk: {
    css: read("govuk-frontend/dist/govuk/govuk-frontend.min.css"),
    js: `${read("govuk-frontend/dist/govuk/all.bundle.js")}\nGOVUKFrontend.initAll();`,
  },
  bootstrap: {
    css: read("bootstrap/dist/css/bootstrap.min.css"),
    js: `${read("bootstrap/dist/js/bootstrap.bundle.js")}
for (const each of document.querySelectorAll("[data-bs-toggle=popover]")) new bootstrap.Popover(each);
document.querySelector("#notify")?.addEventListener("click", () => new bootstrap.Toast("#toast").show());`,
  },
};

export interface Widget {
  library: keyof typeof LIBRARIES;
  html: string;
}

function govuk(component: string, example = "default"): Widget {
  const file = read(`govuk-frontend/dist/govuk/components/${component}/fixtures.json`);
  const fixtures: { name: string; html: string }[] = JSON.parse(file).fixtures;
  const html = fixtures.find(({ name }) => name === example)?.html;
  if (!html) throw new Error(`govuk-frontend has no example "${example}" of ${component}.`);
  return { library: "govuk", html };
}

/** With nothing between them, Tab would go from a button into its dialog, which WCAG accepts. */
const MORE = '<p><a href="/branches">All branches</a></p>';

const bootstrap = (html: string): Widget => ({ library: "bootstrap", html });
const toggle = (kind: string, more = ""): string =>
  `<button type="button" class="btn btn-primary" data-bs-toggle="${kind}" ${more}>Opening hours</button>`;
const tab = (id: string, name: string, selected: boolean): string =>
  `<li class="nav-item" role="presentation"><button type="button" class="nav-link${selected ? " active" : ""}" role="tab" data-bs-toggle="tab" data-bs-target="#${id}" aria-controls="${id}" aria-selected="${selected}">${name}</button></li>`;
const section = (id: string, name: string): string =>
  `<div class="accordion-item"><h2 class="accordion-header"><button type="button" class="accordion-button collapsed" data-bs-toggle="collapse" data-bs-target="#${id}" aria-expanded="false" aria-controls="${id}">${name}</button></h2>
<div id="${id}" class="accordion-collapse collapse" data-bs-parent="#all"><div class="accordion-body">Ask at the desk about ${name}.</div></div></div>`;

/** GOV.UK Frontend's own examples, and Bootstrap's components marked up as its manual says. */
export const WIDGETS = {
  accordion: govuk("accordion"),
  breadcrumbs: govuk("breadcrumbs"),
  characterCount: govuk("character-count", "with hint"),
  checkboxes: govuk("checkboxes", "with conditional items"),
  cookieBanner: govuk("cookie-banner"),
  dateInput: govuk("date-input"),
  details: govuk("details"),
  errorSummary: govuk("error-summary"),
  fileUpload: govuk("file-upload"),
  hint: govuk("input", "with hint text"),
  inputError: govuk("input", "with error and hint"),
  navigation: govuk("service-navigation"),
  pagination: govuk("pagination"),
  password: govuk("password-input", "with hint text"),
  radios: govuk("radios", "with conditional items"),
  select: govuk("select"),
  summaryList: govuk("summary-list", "with actions"),
  table: govuk("table", "with head"),
  tabs: govuk("tabs"),
  textarea: govuk("textarea", "with hint"),
  modal: bootstrap(`${toggle("modal", 'data-bs-target="#box"')}${MORE}
<div class="modal fade" id="box" tabindex="-1" aria-labelledby="name" aria-hidden="true"><div class="modal-dialog"><div class="modal-content">
<div class="modal-header"><h2 class="modal-title" id="name">Opening hours</h2><button type="button" class="btn-close" data-bs-dismiss="modal" aria-label="Close"></button></div>
<div class="modal-body"><p>We open at nine. <a href="/holidays">See the holidays</a>.</p></div></div></div></div>`),
  offcanvas: bootstrap(`${toggle("offcanvas", 'data-bs-target="#box" aria-controls="box"')}${MORE}
<div class="offcanvas offcanvas-start" id="box" tabindex="-1" aria-labelledby="name">
<div class="offcanvas-header"><h2 id="name">Opening hours</h2><button type="button" class="btn-close" data-bs-dismiss="offcanvas" aria-label="Close"></button></div>
<div class="offcanvas-body"><a href="/holidays">See the holidays</a></div></div>`),
  dropdown: bootstrap(`<div class="dropdown">${toggle("dropdown", 'aria-expanded="false"')}
<ul class="dropdown-menu"><li><a class="dropdown-item" href="/week">This week</a></li><li><a class="dropdown-item" href="/holidays">Holidays</a></li></ul></div>`),
  collapse:
    bootstrap(`${toggle("collapse", 'data-bs-target="#box" aria-expanded="false" aria-controls="box"')}
<div class="collapse" id="box"><div class="card card-body">We open at nine. <a href="/holidays">See the holidays</a></div></div>`),
  sections: bootstrap(
    `<div class="accordion" id="all">${section("one", "Loans")}${section("two", "Rooms")}</div>`,
  ),
  panes:
    bootstrap(`<ul class="nav nav-tabs" role="tablist">${tab("one", "Loans", true)}${tab("two", "Rooms", false)}</ul>
<div class="tab-content"><div class="tab-pane fade show active" id="one" role="tabpanel" tabindex="0">Borrow twelve books.</div>
<div class="tab-pane fade" id="two" role="tabpanel" tabindex="0">Book a room by the hour.</div></div>`),
  toggle: bootstrap(toggle("button", 'aria-pressed="false"')),
  popover: bootstrap(toggle("popover", 'data-bs-content="We open at nine."')),
  toast: bootstrap(`<button type="button" class="btn btn-primary" id="notify">Renew</button>
<div id="toast" class="toast" role="alert" aria-live="assertive" aria-atomic="true"><div class="toast-body">Your loan was updated.</div></div>`),
  carousel:
    bootstrap(`<div id="box" class="carousel slide bg-dark text-white" data-bs-ride="false"><div class="carousel-inner p-5">
<div class="carousel-item active">Story time is on Monday.</div><div class="carousel-item">The chess club meets on Friday.</div></div>
<button type="button" class="carousel-control-next" data-bs-target="#box" data-bs-slide="next"><span class="carousel-control-next-icon" aria-hidden="true"></span><span class="visually-hidden">Next</span></button></div>`),
  form: bootstrap(`<form><div class="mb-3"><label for="mail" class="form-label">Email</label>
<input type="email" class="form-control" id="mail" aria-describedby="why" required><div id="why" class="form-text">We use it only for reminders.</div></div>
<button class="btn btn-primary">Join</button></form>`),
} satisfies Record<string, Widget>;

export function pageOf({ html }: Pick<Widget, "html">, base: string, title = base): string {
  return `<!doctype html><html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>${title}</title><link rel="stylesheet" href="${base}.css"></head><body class="js-enabled govuk-frontend-supported">
<header><a href="/">Town library</a></header><main class="container govuk-width-container"><h1>Your library</h1>${html}</main>
<footer><p><a href="/about">About the library</a></p></footer><script src="${base}.js"></script></body></html>`;
}
