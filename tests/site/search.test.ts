import { expect, test } from "vitest";
import { matcher } from "../../src/site/dashboard/matcher.ts";
import { wordsOf } from "../../src/site/dashboard/scan-table.tsx";

const scan = (number: number, title: string, hosts: string[], schedule: string | null = null) => ({
  issue: { number, title, schedule },
  id: "run",
  hosts,
  startedAt: `2026-03-${number + 10}T09:00:00.000Z`,
});
const SCANS = [
  scan(1, "Town hall", ["www.example.org"], "weekly"),
  scan(12, "Bibliothèque", ["example.com:8443"]),
  scan(3, "Roads", ["www.xn--mnchen-3ya.example"]),
];

test.each([
  ["#1", [1]],
  ["Issue 12", [12]],
  ["2026-03-13", [3]],
  ["weekly town", [1]],
  ["bibliotheque", [12]],
  ["example.org", [1]],
  ["WWW.example.com", [12]],
  ["example.org/bins?day=2", [1]],
  ["https://www.example.com/issue-3/#1", [12]],
  ["münchen", [3]],
  ["https://münchen.example/wege", [3]],
  ["xn--mnchen-3ya.example", [3]],
  ["", [1, 12, 3]],
  ["example.net/town", []],
  ["nothing like it", []],
])("a search for %j finds the issues %j", (query, issues) => {
  const found = SCANS.filter((each) => matcher(query)(wordsOf(each), `${each.issue.number}`));
  expect(found.map(({ issue }) => issue.number)).toEqual(issues);
});
