import { closest, distance } from "fastest-levenshtein";
import { z } from "zod";
import { clip } from "./clip.ts";

const MOST_LISTED = 20;

interface Wording {
  /** What the file's reader calls a key. */
  keyIs: string;
  /** Keys whose values are never shown. */
  secret?: RegExp;
}

/** What is wrong in a file that a person wrote, as a list. Parse it with `reportInput`. */
export function mistakesIn({ issues }: z.ZodError, schema: z.ZodType, wording: Wording): string {
  const mistakes = issues.slice(0, MOST_LISTED).flatMap((issue) => {
    if (issue.code !== "unrecognized_keys") return describeValue(issue, wording);
    const known = keysAt(schema, issue.path);
    return issue.keys
      .slice(0, MOST_LISTED)
      .map((key) => describeUnknown([...issue.path, clip(key, 80)], known, wording));
  });
  const more = issues.length - MOST_LISTED;
  return [...mistakes, ...(more > 0 ? [`And ${more} more.`] : [])]
    .map((mistake) => `- ${mistake}`)
    .join("\n");
}

function describeValue(issue: z.core.$ZodIssue, { secret }: Wording): string {
  const key = z.core.toDotPath(issue.path) || "The whole file";
  if (secret?.test(key)) return `${key} is not valid. ${issue.message}.`;
  // An endpoint's address may hold a secret.
  const value = JSON.stringify(issue.input)?.replace(/\/\/.*@/, "//…@") ?? "missing";
  const isDate = issue.code === "invalid_format" && issue.format === "date";
  const expected = isDate ? "Expected a date such as 2030-01-31" : issue.message;
  return `${key} is ${clip(value, 81)}. ${expected}.`;
}

function describeUnknown(path: PropertyKey[], known: string[], { keyIs }: Wording): string {
  const key = String(path.at(-1));
  const nearest = closest(key, known);
  const hint = distance(key, nearest) <= 3 ? ` Did you mean ${nearest}?` : "";
  return `${z.core.toDotPath(path)} is not a ${keyIs}.${hint} Expected one of: ${known.join(", ")}.`;
}

function keysAt(root: z.ZodType, path: PropertyKey[]): string[] {
  type Schema = z.core.JSONSchema.JSONSchema;
  let schema: Schema = z.toJSONSchema(root, { io: "input" });
  for (const step of path) {
    schema = (
      typeof step === "string"
        ? (schema.properties?.[step] ?? schema.additionalProperties)
        : schema.items
    ) as Schema;
  }
  return Object.keys(schema.properties ?? {});
}
