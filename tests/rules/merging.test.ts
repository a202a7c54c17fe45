import { expect, test } from "vitest";
import { ENGINE_IDS } from "../../src/model/vocabulary.ts";
import { page, scanSite } from "../support/scanning.ts";

const DEFECTS = `
<svg id="chart" role="img" width="90" height="90"></svg>
<a id="toggle" href="#" role="button" style="display: block; height: 40px"></a>
<div id="more" role="link" tabindex="0" style="height: 40px"></div>
<div id="drawer" aria-hidden="true" style="padding: 20px"><a href="/help">Help</a></div>
<div id="card" role="button" tabindex="0" style="padding: 40px">Open <a href="/fees">fees</a></div>
<ul id="steps"><li>Apply</li><p>Then wait.</p></ul>
<div><li id="stray">Collect</li></div>
<p><select id="branch" style="height: 40px"><option>Quay</option></select></p>
<p><input id="send" type="button" style="width: 40px; height: 40px"></p>`;

test("a defect is one finding, though engines differ on its element or its rule", async () => {
  const { report } = await scanSite(
    { "/": page(DEFECTS) },
    { engines: [...ENGINE_IDS], checks: [] },
  );
  const found = report.findings
    .filter(({ rule }) => report.rules[rule]?.kind === "wcag")
    .map(({ html, rule }) => `${/id="(\w+)"/.exec(html)?.[1]} ${rule}`);
  expect(found.sort()).toEqual([
    "branch select-name",
    "card nested-interactive",
    "chart svg-img-alt",
    "drawer aria-hidden-focus",
    "more link-name",
    "send button-name",
    "steps list",
    "stray listitem",
    "toggle button-name",
  ]);
});
