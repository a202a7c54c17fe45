import { readFileSync } from "node:fs";

interface Listed {
  ruleId: string;
  testcaseId: string;
}

export const SELECTIONS = ["all", "tuning", "others"] as const;

/** All examples, or those that were in view while tuning, or the others. */
export function select<T extends Listed>(
  examples: T[],
  selection: (typeof SELECTIONS)[number],
): T[] {
  if (selection === "all") return examples;
  const tuning = tuningExamples();
  if (selection === "others") return examples.filter((each) => !tuning.has(keyOf(each)));
  const found = examples.filter((each) => tuning.has(keyOf(each)));
  const missing = tuning.size - new Set(found.map(keyOf)).size;
  if (missing === 0) return found;
  throw new Error(
    `${missing} of the ${tuning.size} examples are missing. Check out commit 800c3b49.`,
  );
}

function keyOf({ ruleId, testcaseId }: Listed): string {
  return `${ruleId} ${testcaseId.slice(0, 8)}`;
}

function tuningExamples(): Set<string> {
  const lines = readFileSync(new URL("act-tuning.txt", import.meta.url), "utf8").split("\n");
  const keys = lines
    .filter((line) => !line.startsWith("#"))
    .flatMap((line) => {
      const [ruleId = "", ...ids] = line.trim().split(" ");
      return ids.map((testcaseId) => keyOf({ ruleId, testcaseId }));
    });
  return new Set(keys);
}
