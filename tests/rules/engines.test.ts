import axe from "axe-core";
import { describe, expect, test } from "vitest";
import { ENGINE_IDS } from "../../src/model/vocabulary.ts";
import { ENTRIES } from "../../src/rules/catalog/index.ts";
import { ruleById, ruleFor, ruleUrl } from "../../src/rules/catalog.ts";
import { listTests } from "../../src/rules/entry.ts";
import { FALSE_POSITIVES } from "../../src/rules/false-positives.ts";
import { OMISSIONS } from "../../src/rules/omissions.ts";
import { shouldRun } from "../../src/rules/selection.ts";
import { ENGINE_RULES, qualwebMetadata } from "../support/engine-rules.ts";

const EVERYTHING = { level: "AAA", colourOnly: false } as const;

describe.each(ENGINE_IDS)("%s", (engine) => {
  const installed = ENGINE_RULES[engine];
  const testsIn = (lists: { tests: object }[]) =>
    lists.flatMap(({ tests }) => listTests(tests)).filter(({ tool }) => tool === engine);

  test("every rule has one place: in the catalog or among the omissions", () => {
    const placed = testsIn([...ENTRIES, ...OMISSIONS]).filter(({ part }) => part === "");
    expect(placed.map(({ rule }) => rule).sort()).toEqual([...installed.keys()].sort());
  });

  test("every rule and reason code that we name exists", () => {
    const unknown = testsIn([...ENTRIES, ...OMISSIONS, ...FALSE_POSITIVES]).filter(
      ({ rule, part }) => {
        const reasons = installed.get(rule);
        return !reasons || (part.startsWith("#") && !reasons.includes(part.slice(1)));
      },
    );
    expect(unknown).toEqual([]);
  });
});

// A new reason would fall to its rule's place unread. On an upgrade, place it, then update the list.
test("the engines give only the reason codes that were read when their rules were placed", async () => {
  const lines = ENGINE_IDS.flatMap((engine) =>
    [...ENGINE_RULES[engine]]
      .filter(([rule, reasons]) => reasons.length > 0 && shouldRun(engine, rule, EVERYTHING))
      .map(([rule, reasons]) => `${engine} ${rule}: ${[...new Set(reasons)].sort().join(" ")}\n`),
  );
  await expect(lines.sort().join("")).toMatchFileSnapshot("../fixtures/reason-codes.txt");
});

test("every axe rule that runs keeps its id, as a rule's own or as an alias", () => {
  const running = [...ENGINE_RULES.axe.keys()].filter((rule) => shouldRun("axe", rule, EVERYTHING));
  const lost = running.filter((rule) => ruleById(rule) !== ruleFor({ engine: "axe", rule }));
  expect(lost).toEqual([]);
});

test("a rule lists the ACT id of each QualWeb rule that it takes in", () => {
  const missing = qualwebMetadata()
    .filter(({ code }) => shouldRun("qualweb", code, EVERYTHING))
    .filter(
      ({ code, mapping }) => !ruleFor({ engine: "qualweb", rule: code }).act.includes(mapping),
    );
  expect(missing).toEqual([]);
});

test("links to axe's documentation are for the installed version", () => {
  const [{ ruleId, helpUrl }] = axe.getRules() as [axe.RuleMetadata];
  expect(`${ruleUrl("axe", ruleId)}?application=axeAPI`).toBe(helpUrl);
});
