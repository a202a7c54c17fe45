// Runs the commands of docs/upgrading.md as they are written. Git maps their URL to a local folder.

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { SETTINGS_FILE } from "../../src/model/settings.ts";
import { newFolder } from "../support/folders.ts";

const [LINK_HISTORY, UPGRADE] = [
  ...readFileSync("docs/upgrading.md", "utf8").matchAll(/```sh\n(.*?)```/gs),
].map((match) => match[1]);

const SETTINGS = '{ "access": { "who": "anyone" } }';
const readme = (title: string, version: number) => `${title}\n\na\nb\nc\n\nVersion ${version}\n`;

/** An original repository at release 1, and a team's copy with settings, an edit and a report. */
function setUp(kind: "fork" | "template") {
  const root = newFolder();
  const env = { PATH: process.env.PATH, HOME: root, GIT_ALLOW_PROTOCOL: "file" };
  const run = (folder: string, program: string, args: string[]) =>
    execFileSync(program, args, { cwd: join(root, folder), env, encoding: "utf8", stdio: "pipe" });
  const git = (folder: string, ...args: string[]) => run(folder, "git", args).trim();
  const commit = (folder: string, files: Record<string, string | null>) => {
    for (const [name, text] of Object.entries(files)) {
      if (text === null) rmSync(join(root, folder, name));
      else writeFileSync(join(root, folder, name), text);
    }
    git(folder, "add", "--all");
    git(folder, "commit", "--message", `A change in ${folder}`);
  };
  const config = {
    "user.name": "Test",
    "user.email": "test@example.org",
    "init.defaultBranch": "main",
    [`url.${join(root, "original")}.insteadOf`]: "https://github.com/OWNER/a11y-quorum.git",
  };
  for (const entry of Object.entries(config)) git(".", "config", "--global", ...entry);

  const first = { "README.md": readme("Scanner", 1), "old.ts": "old" };
  git(".", "init", "original");
  commit("original", { "README.md": readme("Scanner", 0) });
  commit("original", first);
  if (kind === "fork") git(".", "clone", "original", "team");
  else {
    git(".", "init", "team");
    commit("team", first);
  }
  commit("team", { [SETTINGS_FILE]: SETTINGS, "README.md": readme("Our scanner", 1) });
  git("team", "switch", "--orphan", "a11y-reports");
  commit("team", { "scan.json": "{}" });
  git("team", "switch", "main");
  git(".", "clone", "--bare", "team", "hosted");

  return {
    release: (files: Record<string, string | null>) => commit("original", files),
    hosted: (...args: string[]) => git("hosted", ...args),
    /** Each upgrade starts from a new clone, as it would on a colleague's computer. */
    inNewClone(...scripts: string[]) {
      rmSync(join(root, "clone"), { recursive: true, force: true });
      git(".", "clone", "--no-local", "hosted", "clone");
      for (const script of scripts) run("clone", "sh", ["-e", "-c", script]);
    },
  };
}

test.each(["fork", "template"] as const)(
  "a %s copy takes two releases, and keeps its settings, its edits and its reports",
  (kind) => {
    const { release, hosted, inNewClone } = setUp(kind);
    const reports = hosted("rev-parse", "a11y-reports");
    const files = () => hosted("ls-tree", "--name-only", "main").split("\n");

    release({ "README.md": readme("Scanner", 2), "old.ts": null, "second.ts": "2" });
    inNewClone(...(kind === "template" ? [LINK_HISTORY] : []), UPGRADE);
    expect(files()).toEqual(["README.md", SETTINGS_FILE, "second.ts"]);
    expect(hosted("show", "main:README.md")).toBe(readme("Our scanner", 2).trim());

    release({ "README.md": readme("Scanner", 3), "second.ts": null, "third.ts": "3" });
    inNewClone(UPGRADE);
    expect(files()).toEqual(["README.md", SETTINGS_FILE, "third.ts"]);
    expect(hosted("show", "main:README.md")).toBe(readme("Our scanner", 3).trim());
    expect(hosted("show", `main:${SETTINGS_FILE}`)).toBe(SETTINGS);
    expect(hosted("rev-parse", "a11y-reports")).toBe(reports);
  },
);

test("a template copy cannot skip the first step, and a fork that runs it loses nothing", () => {
  const template = setUp("template");
  expect(() => template.inNewClone(UPGRADE)).toThrow("unrelated histories");

  const fork = setUp("fork");
  fork.release({ "second.ts": "2" });
  fork.inNewClone(LINK_HISTORY, UPGRADE);
  expect(fork.hosted("show", "main:second.ts")).toBe("2");
});

test("a release has no settings file that could conflict with a team's own", () => {
  expect(existsSync(SETTINGS_FILE)).toBe(false);
});
