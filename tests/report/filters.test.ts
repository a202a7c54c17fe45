import { expect, test } from "vitest";
import { withCauses } from "../../src/analysis/causes/causes.ts";
import { facetsOf } from "../../src/report/html/filters/choices.ts";
import { filtersIn, queryOf } from "../../src/report/html/filters/filters.ts";
import { filterListing } from "../../src/report/html/filters/select.ts";
import { listingOf } from "../../src/report/listing/listing-of.ts";
import { allGroups, groupsIn, instancesOf } from "../../src/report/listing.ts";
import { EXCEPTIONS, roleOf } from "../../src/report/roles.ts";
import { isCurrent } from "../../src/report/sections.ts";
import { ruleById } from "../../src/rules/catalog.ts";
import { reportOf, SITE, sampleFinding, sampleReport } from "../support/sample-report.ts";

const sample = withCauses(sampleReport());
const [crest, , , hint, chart] = sample.findings;
hint.declaration = {
  selector: ".hint",
  property: "color",
  value: "#999",
  conditions: [],
  url: `${SITE}/css/theme.css?v=2`,
  line: 12,
};
chart.formerCauseId = "A11Y-0000000f";
chart.previousInstanceId = "A11Y-0000000e";

const viewOf = (query: string, report = sample) =>
  filterListing(listingOf(withCauses(report)), filtersIn(query));

test.each([
  [`q=${chart.instanceId.toLowerCase()}`, [4]],
  [`q=${crest.patternId}`, [0, 1, 2]],
  [`q=Cause ${hint.causeId}`, [3, 7]],
  [`q=${crest.instanceId} (instance), ${crest.patternId} (pattern)`, [0]],
  [`q=%23${chart.instanceId}-2`, [4]],
  ["q=A11Y-0000000f", [4]],
  ["q=A11Y-0000000e", [4]],
  [`q=Pattern ${crest.patternId} bins`, [1]],
  ["q=theme.css", [3]],
  ["q=.hint { color: %23999 } in theme.css, line 12", [3]],
  ["q=p[2]+7AM", [3]],
  ["severity=minor", [5, 6]],
  ["severity=minor&severity=Serious", [3, 5, 6, 7]],
  ["severity=minor,serious", [3, 5, 6, 7]],
  ["severity=nonsense", []],
  ["criterion=1.4.3", [3, 7]],
  ["level=A", [0, 1, 2, 4]],
  ["rule=sample-practice", [5]],
  ["engine=vnu", [6]],
  ["group=hearing", []],
  ["group=visual&level=AA", [3, 7]],
  [`page=${SITE}/tax`, [2, 4]],
  [`page=${SITE}/tax&page=${SITE}/bins`, [1, 2, 3, 4]],
  ["site=town.example/tax/", [2, 4]],
  [`site=${SITE}/ta`, []],
  ["site=town.example&role=design", [3, 7]],
  ["role=code", [5, 6]],
  ["new=1", [3]],
  ["recurring=1", [0, 1, 2]],
  ["new=1&recurring=1", [0, 1, 2, 3]],
  ["new=0&severity=&utm_source=mail", [0, 1, 2, 3, 4, 5, 6, 7]],
])("the address ?%s selects the findings that it asks for", (query, expected) => {
  const groups = allGroups(viewOf(query)).filter(({ section }) => isCurrent(section));
  const ids = instancesOf(groups).map(({ instanceId }) => instanceId);
  expect(ids.sort()).toEqual(expected.map((at) => sample.findings[at].instanceId).sort());
});

test("filters survive a trip through the address, with commas in a page's URL", () => {
  const filters = { q: ["a, b & c"], severity: ["critical", "minor"], page: [`${SITE}/a,b?c=d`] };
  expect(filtersIn(queryOf(filters))).toEqual(filters);
});

test("a filter counts and ranks the causes again", () => {
  const on = (path: string, name: string, total: number) =>
    Array.from({ length: total }, (_, at) =>
      sampleFinding({
        url: SITE + path,
        xpath: `//${name}[${at}]`,
        patternLocator: name,
        component: name,
      }),
    );
  const report = reportOf([
    ...on("/a", "wide", 9),
    ...on("/b", "wide", 1),
    ...on("/b", "local", 3),
  ]);
  const rows = (query: string) =>
    groupsIn(viewOf(query, report), "failure").map(({ instances, matching, pages }) => {
      return [instances[0].component, matching, pages];
    });
  expect(rows("")).toEqual([
    ["wide", 10, 2],
    ["local", 3, 1],
  ]);
  expect(rows(`page=${SITE}/b`)).toEqual([
    ["local", 3, 1],
    ["wide", 1, 1],
  ]);
});

test("the sections on offer are sites, and folders with several pages", () => {
  const urls = [
    "a.example/",
    "a.example/news/",
    "a.example/news/1",
    "a.example/jobs/1",
    "b.example/x",
  ];
  const [{ choices }] = facetsOf(
    listingOf(reportOf([])),
    urls.map((url) => `https://${url}`),
  );
  expect(choices.map(({ value }) => value)).toEqual(["a.example", "a.example/news", "b.example"]);
});

test.each([
  ["image-alt", "content"],
  ["heading-order", "content"],
  ["color-contrast", "design"],
  ["target-size", "design"],
  ["meta-viewport", "code"],
  ["keyboard-trap", "code"],
  ["html-invalid", "code"],
])("%s is for %s to fix", (id, role) => {
  expect(roleOf(id, ruleById(id))).toBe(role);
});

test("each rule that has a role of its own is in the catalog", () => {
  expect(
    Object.values(EXCEPTIONS)
      .flat()
      .filter((id) => ruleById(id)?.id !== id),
  ).toEqual([]);
});
