import { versionOf } from "../../engines/engine.ts";
import type { Check } from "../check.ts";

/** Validates the stylesheets that each page uses. Few scans ask for it, so only they load the validator. */
export function cssCheck(): Check {
  let validator: Promise<Check["run"]> | undefined;
  return {
    version: versionOf("csstree-validator"),
    oncePerPage: true,
    inBackground: true,
    async run(page) {
      validator ??= import("./validate-page.ts").then(({ pageValidator }) => pageValidator());
      return (await validator)(page);
    },
  };
}
