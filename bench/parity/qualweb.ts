import { createRequire } from "node:module";
import { type Conditions, type Failure, positionsOf, type Reference } from "./runner.ts";

// These packages can only be required.
const require = createRequire(import.meta.url);
const { QualWeb }: typeof import("@qualweb/core") = require("@qualweb/core");
const { ACTRules }: typeof import("@qualweb/act-rules") = require("@qualweb/act-rules");
const rules = Object.values<{ code: string }>(require("@qualweb/act-rules/lib/rules.json")).map(
  ({ code }) => code,
);

/** QualWeb closes a page before it reports, so elements are looked up as its module ends. */
class PlacedRules extends ACTRules {
  failures: Failure[] | undefined;

  override async execute(
    ...args: Parameters<InstanceType<typeof ACTRules>["execute"]>
  ): ReturnType<InstanceType<typeof ACTRules>["execute"]> {
    const report = await super.execute(...args);
    const assertions = "assertions" in report ? Object.values(report.assertions) : [];
    const failures = assertions.flatMap(({ code, results }) =>
      results
        .filter(({ verdict }) => verdict === "failed")
        .flatMap(({ elements }) => (elements.length > 0 ? elements : [{ pointer: "html" }]))
        .map(({ pointer }) => ({ rule: code, element: pointer ?? "html" })),
    );
    this.failures = await args[0].evaluate(positionsOf, failures);
    return report;
  }
}

export async function qualWebReference(conditions: Conditions): Promise<Reference> {
  const { executablePath, args, viewport } = conditions;
  const include = rules.filter((rule) => conditions.runs("qualweb", rule));
  // Its ad blocker would download a list.
  const qualWeb = new QualWeb({ adBlock: false, stealth: false });
  await qualWeb.start(
    { timeout: 300_000 },
    // Playwright, on the other side, does without the sandbox too.
    { executablePath, args: [...args, "--no-sandbox"], headless: "shell" },
  );
  return {
    rules,
    async audit(url) {
      const module = new PlacedRules({ include });
      await qualWeb.evaluate({
        url,
        modules: [module],
        viewport: { resolution: viewport },
      });
      if (!module.failures) throw new Error(`@qualweb/core failed on ${url}.`);
      // A composite rule switches on its parts, which are not rules that we asked for.
      return module.failures.filter(({ rule }) => include.includes(rule));
    },
    close: () => qualWeb.stop(),
  };
}
