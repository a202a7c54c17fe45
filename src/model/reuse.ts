import type { Reused } from "./page.ts";

/** Some work on a page that another page of the scan may have done already. */
export interface SharedWork<Result, Kept> extends Omit<Reused, "from"> {
  /** All that the result depends on, apart from the page's files, its viewport and its colour mode. */
  key: string;
  /** Does the work. Without `kept`, the result holds for this page alone. */
  run(): Promise<{ result: Result; kept?: Kept }>;
  /** Makes this page's result from what another page kept. Undefined if that does not fit here. */
  adopt(kept: Kept): Promise<Result | undefined> | Result | undefined;
}

/** Gives the work's result, and runs it only if no page with the same files has. */
export type Reuse = <Result, Kept>(work: SharedWork<Result, Kept>) => Promise<Result>;
