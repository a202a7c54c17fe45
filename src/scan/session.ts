import type { TabPool } from "../browser/tab-pool.ts";
import type { Check } from "../checks/check.ts";
import type { Engines } from "../engines/engines.ts";
import type { Drafter } from "../fixes/drafts/drafter.ts";
import type { Request } from "../model/request.ts";
import type { Settings } from "../model/settings.ts";
import type { CheckId } from "../model/vocabulary.ts";
import type { Guard } from "../net/guard.ts";
import type { Destinations } from "./destinations.ts";
import type { Politeness } from "./politeness.ts";

/** What all pages of one scan share. */
export interface Session {
  request: Request;
  settings: Settings;
  guard: Guard;
  tabs: TabPool;
  engines: Engines;
  checks: Map<CheckId, Check>;
  /** Only if the settings name a model. */
  drafter: Drafter | undefined;
  politeness: Politeness;
  destinations: Destinations;
  /** The patterns that have a screenshot; null if none are wanted. */
  photographed: Set<string> | null;
  /** Fires when the scan is interrupted or out of time. */
  signal: AbortSignal;
}
