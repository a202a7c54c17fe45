import { existsSync } from "node:fs";
import { appendFile, cp, mkdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { inBatches } from "../analysis/large-json/json-pieces.ts";
import { SHARED_PICTURES } from "../analysis/pictures.ts";
import { debugError } from "../model/debug-log.ts";
import { messageOf } from "../model/errors.ts";
import { REPORTS_BRANCH } from "../site/store.ts";
import { type Git, gitIn } from "./git.ts";
import type { JobContext } from "./job.ts";
import { pushRefusalOf } from "./push-refusal.ts";

const REF = `refs/heads/${REPORTS_BRANCH}`;
const FETCH_TRIES = 4;
const PUSH_TRIES = 30;
const LONGEST_PAUSE_MS = 10_000;
const PATHS_A_COMMAND = 500;

/** The tip of the reports branch, as a folder. Of its files, only those asked for are fetched. */
export class Branch {
  readonly folder: string;
  private readonly job: JobContext;
  private readonly git: Git;
  private exists = false;

  private constructor(job: JobContext) {
    this.job = job;
    this.folder = join(job.folder, "branch");
    this.git = gitIn(this.folder, job);
  }

  /** `paths` are patterns as in `.gitignore`. If there is no branch yet, the folder is empty. */
  static async open(job: JobContext, paths: string[]): Promise<Branch> {
    const branch = new Branch(job);
    await rm(branch.folder, { recursive: true, force: true });
    await mkdir(join(branch.folder, ".git", "info"), { recursive: true });
    const format = await branch.remoteObjectFormat();
    await branch.git("init", "--quiet", "--template=", `--object-format=${format}`);
    await writeFile(branch.patternFile, paths.map((path) => `/${path}\n`).join(""));
    branch.exists = await branch.update();
    return branch;
  }

  /** Fetches more folders. */
  async include(...folders: string[]): Promise<void> {
    if (folders.length === 0) return;
    await appendFile(this.patternFile, folders.map((folder) => `/${folder}/\n`).join(""));
    await this.persist(FETCH_TRIES, () => this.git("read-tree", "-mu", "HEAD"));
  }

  /**
   * Fetches single files, of which there may be too many for git's patterns. Those that the branch
   * lacks are passed over. Call it last, since `include` takes them away again.
   */
  async includeFiles(paths: string[]): Promise<void> {
    if (paths.length === 0) return;
    const stored = new Set(await this.files());
    const present = paths.filter((path) => stored.has(path));
    await this.updateIndex("--no-skip-worktree", present);
    await this.persist(FETCH_TRIES, () =>
      this.git("-c", "core.sparseCheckout=false", "read-tree", "--reset", "-u", "HEAD"),
    );
  }

  /** The path of every file on the branch, fetched or not. */
  async files(): Promise<string[]> {
    if (!this.exists) return [];
    const listed = await this.git("ls-tree", "-r", "-z", "--name-only", "HEAD");
    return listed.split("\0").filter(Boolean);
  }

  tip(): Promise<string> {
    return this.git("rev-parse", "HEAD");
  }

  /** Commits what is in the folder, on top of whatever others push meanwhile. Returns the commit. */
  async push(message: string): Promise<string> {
    await this.git("add", "--all", "--sparse");
    await this.git("commit", "--quiet", "--allow-empty", "--message", message);
    const own = await this.tip();
    const [pictures, copy] = [join(this.folder, SHARED_PICTURES), `${this.folder}-pictures`];
    const hasPictures = existsSync(pictures);
    await rm(copy, { recursive: true, force: true });
    if (hasPictures) await cp(pictures, copy, { recursive: true });
    await this.persist(PUSH_TRIES, async (isRetry) => {
      if (isRetry && (await this.update())) {
        await this.repeat(own);
        // The commit lacks those that the branch had already, and pruning may since have removed them.
        if (hasPictures) await this.amendWith(copy, pictures);
      }
      await this.git("push", "--quiet", "origin", `HEAD:${REF}`);
    });
    return this.tip();
  }

  /**
   * Makes the branch a single commit, of what is in the folder and without the unwanted files.
   * Returns false, having changed nothing, if another run has pushed since the branch was opened.
   */
  async replaceHistory(message: string, unwanted: string[]): Promise<boolean> {
    const opened = await this.tip();
    await this.git("add", "--all", "--sparse");
    await this.updateIndex("--force-remove", unwanted);
    const tree = await this.git("write-tree", "--missing-ok");
    const commit = await this.git("commit-tree", "-m", message, tree);
    const lease = `--force-with-lease=${REF}:${opened}`;
    return this.persist(FETCH_TRIES, async () => {
      try {
        await this.git("push", "--quiet", lease, "origin", `${commit}:${REF}`);
        return true;
      } catch (error) {
        debugError("the pruned branch could not be pushed", error);
        const now = await this.git("ls-remote", "origin", REF);
        if (now.startsWith(opened)) throw error;
        // A push may arrive although it seems to fail.
        return now.startsWith(commit);
      }
    });
  }

  /** If an earlier push arrived although it seemed to fail, the branch's copy stands. */
  private async repeat(commit: string): Promise<void> {
    // To look for a moved folder, git would fetch the files that pruning has deleted.
    const config = ["-c", "merge.directoryRenames=false"];
    const options = ["--keep-redundant-commits", "--strategy-option=ours"];
    await this.git(...config, "cherry-pick", ...options, commit);
  }

  private async amendWith(from: string, to: string): Promise<void> {
    await cp(from, to, { recursive: true });
    await this.git("add", "--all", "--sparse");
    await this.git("commit", "--quiet", "--amend", "--allow-empty", "--no-edit");
  }

  private async updateIndex(option: string, paths: string[]): Promise<void> {
    for (const batch of inBatches(paths, PATHS_A_COMMAND)) {
      await this.git("update-index", option, "--", ...batch);
    }
  }

  private get patternFile(): string {
    return join(this.folder, ".git", "info", "sparse-checkout");
  }

  /** Git cannot fetch or push between SHA-1 and SHA-256, so its own default must not decide. */
  private async remoteObjectFormat(): Promise<"sha1" | "sha256"> {
    const refs = await this.persist(FETCH_TRIES, () =>
      this.git("ls-remote", "origin", "HEAD", REF),
    );
    // If the remote lists neither, the commit that started the workflow is one of its own.
    return /^[0-9a-f]{64}\b/.test(refs || (this.job.env.GITHUB_SHA ?? "")) ? "sha256" : "sha1";
  }

  /** Moves to the branch's tip, and tells whether there is one. */
  private update(): Promise<boolean> {
    return this.persist(FETCH_TRIES, async () => {
      try {
        await this.git("fetch", "--quiet", "--depth=1", "--filter=blob:none", "origin", REF);
      } catch (error) {
        debugError("the reports branch could not be fetched", error);
        if (messageOf(error).includes("couldn't find remote ref")) return false;
        throw error;
      }
      await this.git("reset", "--quiet", "--hard", "FETCH_HEAD");
      return true;
    });
  }

  private async persist<T>(tries: number, work: (isRetry: boolean) => Promise<T>): Promise<T> {
    for (let tried = 1; ; tried++) {
      try {
        return await work(tried > 1);
      } catch (error) {
        debugError("a git command failed", error);
        const refusal = pushRefusalOf(error);
        if (refusal) {
          this.job.log(messageOf(error));
          throw refusal;
        }
        if (tried === tries) throw error;
        // The pause is random, so that runs which collided do not collide again.
        await this.job.sleep(Math.random() * Math.min(1000 * 2 ** tried, LONGEST_PAUSE_MS));
      }
    }
  }
}
