// Checks the code that runs in Node without the DOM's types, so that it cannot use `document`.
// That code imports types from `*.page.ts` files, whose own errors mean nothing here.
import { spawnSync } from "node:child_process";
import { join } from "node:path";

const tsc = join("node_modules", "typescript", "bin", "tsc");
const args = [tsc, "--project", join("scripts", "node-types"), "--pretty", "false"];
const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });

const errors = stdout.split(/\n(?=\S)/).filter(Boolean);
const inNode = errors.filter((error) => !/^[^(]+\.page\.ts\(/.test(error));

if (inNode.length > 0) {
  console.error(`${inNode.join("\n")}\nCode that uses a page's DOM belongs in a *.page.ts file.`);
  process.exitCode = 1;
} else if (errors.length === 0) {
  console.error(`The page scripts passed too, so the DOM's types were not left out.\n${stderr}`);
  process.exitCode = 1;
}
