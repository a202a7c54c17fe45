import type { Tab } from "../../browser/chrome/tab.ts";
import { Deadline } from "../../browser/deadline.ts";
import { debug, logged } from "../../model/debug-log.ts";
import type { Reused } from "../../model/page.ts";
import type { Reuse } from "../../model/reuse.ts";
import type { PageFiles } from "./page-files.ts";

const MOST_KEYS = 2000;
/** One key can have several results, as a button does whose menu differs from section to section. */
const MOST_FOR_A_KEY = 4;
const LONGEST_WAIT_MS = 3000;

/** The files that must be the same. The key of a state has the look that they gave it. */
const FILES: Record<Reused["what"], (keyof PageFiles)[]> = {
  control: ["styles", "scripts"],
  "focus-style": ["styles", "scripts"],
  declaration: ["styles"],
  state: [],
};

interface Entry {
  /** Ends when the first page that met this key has done the work. */
  firstRun: Promise<unknown>;
  results: { kept: unknown; from: string }[];
}

/** What the pages of one scan have worked out about the components that they share. */
export class SharedResults {
  /** The one that was used last comes last. */
  private readonly entries = new Map<string, Entry>();

  /** `note` is told of all that the page takes from others. */
  forPage(
    url: string,
    files: PageFiles,
    tab: Pick<Tab, "mode">,
    note: (reused: Reused) => void,
  ): Reuse {
    return async ({ what, control, key: ownKey, run, adopt }) => {
      const key = JSON.stringify([what, ownKey, tab.mode, FILES[what].map((kind) => files[kind])]);
      const known = this.entries.get(key);
      // Pages start side by side, and so reach the same component at the same time.
      if (known)
        await new Deadline(LONGEST_WAIT_MS).race(known.firstRun).catch(logged(`no ${what} came`));
      for (const { kept, from } of known?.results ?? []) {
        const result = await adopt(kept as never);
        if (result === undefined) continue;
        debug(`took a ${what} from ${from}`);
        if (from !== url) note({ what, ...(control && { control }), from });
        if (known) this.store(key, known);
        return result;
      }
      const running = run();
      const entry = known ?? { firstRun: Promise.allSettled([running]), results: [] };
      this.store(key, entry);
      const { result, kept } = await running;
      if (kept !== undefined)
        entry.results = [{ kept, from: url }, ...entry.results].slice(0, MOST_FOR_A_KEY);
      return result;
    };
  }

  private store(key: string, entry: Entry): void {
    const { entries } = this;
    entries.delete(key);
    entries.set(key, entry);
    const [oldest = ""] = entries.keys();
    if (entries.size > MOST_KEYS) entries.delete(oldest);
  }
}
