import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { InputError, messageOf } from "../../src/model/errors.ts";
import { groupBy } from "../../src/model/group.ts";
import { findingsIn } from "./audit.ts";
import { CLAUSES, DIFFERENCES, ONLY_PDF_UA } from "./clauses.ts";

/** As veraPDF's corpus names its files, such as `7.3-t01-fail-a.pdf`. */
const LABEL = /^(?:(\d[\d.-]*-t\d+)-)?(?:.*[-_ ])?(pass|fail)/i;

interface Scored {
  name: string;
  test: string;
  agrees: boolean;
  found: string;
}

/** Prints the agreement for each test, and says whether each difference has a reason. */
export async function scoreLabelledFiles(folder: string): Promise<boolean> {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => /\.pdf$/i.test(file) && LABEL.test(basename(file)))
    .sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  if (files.length === 0)
    throw new InputError(`${folder} has no PDF with "pass" or "fail" in its name.`);
  const scored: Scored[] = [];
  const leftOut: string[] = [];
  for (const file of files) {
    const name = basename(file, ".pdf");
    const [, written = "", label = ""] = LABEL.exec(name) ?? [];
    const test = written.replace(/-(?!t)/g, ".");
    const reason = ONLY_PDF_UA.find(([tests]) => tests.test(test))?.[1];
    if (reason) leftOut.push(reason);
    else scored.push({ name, test, ...(await compare(join(folder, file), test, label)) });
  }

  const rows = [...groupBy(scored, ({ test }) => test.replace(/-t.*/, "") || "No clause")];
  for (const [clause, all] of [...rows, ["All", scored] as const]) {
    console.log(
      `${clause.padEnd(10)} ${all.filter(({ agrees }) => agrees).length} of ${all.length} agree`,
    );
  }
  const reasonFor = ({ name }: Scored): string | undefined =>
    DIFFERENCES.find(([names]) => names.test(name))?.[1];
  const differing = groupBy(
    scored.filter(({ agrees }) => !agrees),
    reasonFor,
  );
  for (const [reason, all] of differing) {
    console.log(`\n${reason ?? "No reason is known:"}`);
    for (const { name, found } of all) console.log(`  ${name}: ${found || "nothing reported"}`);
  }
  console.log(`\nLeft out, since only PDF/UA asks for it: ${leftOut.length}`);
  for (const [reason, all] of groupBy(leftOut, (each) => each))
    console.log(`  ${all.length}: ${reason}`);
  return !differing.has(undefined);
}

/** A failure and a question both count as reported. With no known test, any rule does. */
async function compare(
  file: string,
  test: string,
  label: string,
): Promise<Pick<Scored, "agrees" | "found">> {
  const rules = CLAUSES.find(([tests]) => tests.test(test))?.[1];
  try {
    const results = (await findingsIn(readFileSync(file))).filter(
      ({ rule }) => rules?.some((id) => id === rule) ?? true,
    );
    const found = results.map(({ rule, outcome }) => `${rule} (${outcome})`).join(", ");
    return { agrees: results.length > 0 === (label.toLowerCase() === "fail"), found };
  } catch (error) {
    return { agrees: false, found: messageOf(error) };
  }
}
