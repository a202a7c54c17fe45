import { beforeAll, expect, test } from "vitest";
import { page, scanSite } from "../support/scanning.ts";

// (value) is a radio button, [value] a checkbox and _ a text field. A dash means that nothing is proposed.
const CASES = [
  ["Yes: (1) No: (2)", "Yes: | No:"],
  ["Yes (1) No (2) Maybe (3)", "Yes | No | Maybe"],
  ["(1) Yes (2) No", "Yes | No"],
  ["Do you rent? (1) Yes (2) No", "Yes | No"],
  ["Rating: (a) 1 (b) 2 (c) 3", "1 | 2 | 3"],
  ["Yes: (1) No: (2) choose one", "Yes: | No:"],
  ["Yes (yes) No (no) choose one", "Yes | No"],
  ["Tenant (yes) Yes (no) No", "Yes | No"],
  ["Yes (1) No (2) choose one", "- | -"],
  ["(1) Yes (2)", "- | -"],
  ["Poor (1) (2) (3) Good", "- | - | -"],
  ["Tenure<br>(1) Owner<br>(2) Tenant", "Owner | Tenant"],
  ["Owner (1)<br>Tenant (2)<br>Choose one", "Owner | Tenant"],
  ["<p><label>Yes</label>(1)</p><p><label>No</label>(2)</p><p>Choose one</p>", "Yes | No"],
  ["<table><tr><td>Yes</td><td>(1)</td><td>No</td><td>(2)</td></tr></table>", "Yes | No"],
  ["<p>Almost done</p><p>[1] I agree</p>", "I agree"],
  ["Newsletter [1] optional", "-"],
  ["Subscribe: [1] Town: _", "Subscribe: | Town:"],
  ["(1) Yes (2) Other _", "Yes | Other | -"],
  ["Name _ Weight _ kg", "Name | Weight"],
  ["_ First name _ Last name", "- | -"],
  ["<p>_<label>First</label></p><p>_<label>Last</label></p>", "First | Last"],
  ["Name _ required<br>_", "Name | -"],
  ["<div>Our<br>town</div>_", "Our town"],
  ['<div style="height: 20em">Our<br>town</div>_', "-"],
];

function markup(sketch: string) {
  let count = 0;
  return sketch.replace(/\((\w+)\)|\[(\w+)\]|_/g, (_, radio, checkbox) => {
    const type = radio ? "radio" : checkbox ? "checkbox" : "text";
    return `<input data-n="${count++}" type="${type}" name="${type}" value="${radio ?? checkbox ?? ""}">`;
  });
}

let scanned: Awaited<ReturnType<typeof scanSite>>;
beforeAll(async () => {
  const pages = CASES.map(([sketch], index) => [
    `/${index}`,
    page(`<form>${markup(sketch)}</form>`),
  ]);
  scanned = await scanSite(Object.fromEntries(pages), { remediate: true });
});

test.each(CASES)("%s is labelled %s", (sketch, labels) => {
  const proposed = scanned
    .findingsAt(`/${CASES.findIndex(([each]) => each === sketch)}`, "label")
    .sort((a, b) => a.html.localeCompare(b.html))
    .map(({ fix }) => /“(.*)”/.exec(fix?.summary ?? "")?.[1] ?? "-");
  expect(proposed.join(" | ")).toBe(labels);
});
