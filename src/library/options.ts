import type { Report } from "../model/report.ts";
import type { SettingsInput } from "../model/settings.ts";
import type { CheckId, EngineId, Level, Viewport, WcagVersion } from "../model/vocabulary.ts";

interface CommonOptions {
  /** axe always runs. The default is all five. */
  engines?: EngineId[];
  level?: Level;
  /** Failures of later criteria become best practices. */
  wcag?: WcagVersion;
  /** CSS selectors for parts of the page to leave out. */
  exclude?: string[];
  /** An earlier report, to tell what is new and what is fixed. */
  baseline?: Report;
  /** A file of answers. The default is `a11y-quorum.answers.json` in the current folder, if there is one. */
  answers?: string;
  /** As in `a11y-quorum.config.json`. The default is that file in the current folder, if there is one. */
  settings?: SettingsInput;
}

/** As the flags of the `scan` command. */
export interface ScanOptions extends CommonOptions {
  /** Addresses, folders, HTML files or PDFs. */
  urls?: string[];
  checks?: CheckId[];
  viewports?: Viewport[];
  /** Find this many pages, from a sitemap or by following links. */
  pages?: number;
  /** Check this many of the site's linked PDFs, the most linked first. */
  documents?: number;
  only?: string[];
  skip?: string[];
  waitFor?: string;
  profile?: string;
  journeys?: string[];
  siteUrl?: string;
  /** The folder of the site's source code, to give each finding its `origin`. */
  source?: string;
  remediate?: boolean;
  /** Carry over the results of pages that have not changed since `baseline`. */
  skipUnchanged?: boolean;
  /** The default is true. */
  screenshots?: boolean;
  allowHosts?: string[];
  offline?: boolean;
  /** Stops the scan. The report then has the pages that were finished. */
  signal?: AbortSignal;
}

export interface AuditPageOptions extends CommonOptions {
  /** The default is those that only read the page: `alt-text`, `language` and `content`. */
  checks?: Exclude<CheckId, "interact" | "html" | "css">[];
  /** The default is false. */
  screenshots?: boolean;
}

/** A Playwright page in Chromium. Only this much is named, so that any version of Playwright fits. */
export interface PlaywrightPage {
  url(): string;
  context(): object;
}
