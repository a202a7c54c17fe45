import { createRequire } from "node:module";
import type { BrowserType } from "playwright-core";

/** Playwright loads when a browser is first wanted. An `import` would also search its 7 MB for exports. */
export function chromium(): BrowserType {
  return createRequire(import.meta.url)("playwright-core").chromium;
}
