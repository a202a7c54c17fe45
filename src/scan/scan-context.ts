import type { TabPool } from "../browser/chrome/tab-pool.ts";
import type { Request } from "../model/request.ts";
import type { PageResult } from "../model/scan-result.ts";
import type { Settings } from "../model/settings.ts";
import type { Guard } from "../net/guard.ts";
import type { AuditOptions } from "./audit-page.ts";
import type { Destinations } from "./destinations.ts";
import type { DocumentChecker } from "./documents/document-checker.ts";
import type { Politeness } from "./politeness.ts";
import type { SharedResults } from "./reuse/shared-results.ts";
import type { Session } from "./session/session.ts";
import type { DigestOptions } from "./unchanged/page-digest.ts";

/** What it takes to load the pages of one scan. An audit gets only `audit`. */
export interface ScanContext {
  request: Request;
  settings: Settings;
  guard: Guard;
  session: Session;
  tabs: TabPool;
  politeness: Politeness;
  destinations: Destinations;
  audit: AuditOptions & { patternsShown: Set<string> | null };
  documents: DocumentChecker;
  /** Unless reuse is switched off, or there is only one page. */
  shared: SharedResults | undefined;
  makesDigests: boolean;
  digestOptions: DigestOptions;
  /** The result to carry over, if the page turns out not to have changed. */
  earlierPage(url: string): PageResult | undefined;
  /** Fires when the scan is interrupted or out of time. */
  signal: AbortSignal;
}
