import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { generatedFiles } from "../../scripts/generated.ts";

test.each(Object.entries(generatedFiles()))(
  "%s is as `npm run generate` writes it",
  (path, text) => {
    expect(readFileSync(path, "utf8")).toBe(text);
  },
);
