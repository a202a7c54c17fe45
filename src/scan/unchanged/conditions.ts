import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../model/package.ts";
import type { Request } from "../../model/request.ts";

/** A hash of all that a page's results depend on, beside the page: options, versions and our own code. */
export function conditionsOf(request: Request, more: object): string {
  const { engines, checks, level, viewports, exclude, waitFor, remediate, profile } = request;
  const lists = [engines, checks, viewports, exclude].map((list) => list.toSorted());
  const options = [lists, level, waitFor, request.extraWaitSeconds, remediate, profile, more];
  const hash = createHash("sha256").update(JSON.stringify(options));
  // A team's copy may change the code and keep the version number.
  for (const folder of ["dist", "dist/bundles"].map((name) => join(PACKAGE_ROOT, name))) {
    const scripts = readdirSync(folder).filter((name) => name.endsWith(".js"));
    for (const name of scripts.sort()) hash.update(readFileSync(join(folder, name)));
  }
  return hash.digest("hex");
}
