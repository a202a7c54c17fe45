import { readFileSync } from "node:fs";
import { minVersion, satisfies } from "semver";
import { expect, test } from "vitest";

test("every package that npm installs accepts the oldest Node that we support", () => {
  const { packages } = JSON.parse(readFileSync("package-lock.json", "utf8"));
  const oldest = minVersion(packages[""].engines.node);
  const needNewer = Object.keys(packages).filter(
    (path) => !satisfies(oldest, packages[path].engines?.node ?? "*"),
  );
  expect(needNewer).toEqual([]);
});
