import { chromium, type Page } from "playwright-core";
import type { Conditions, Failure, Runner } from "./runner.ts";

/** Opens each page as a Playwright test would: in a new context, as far as its load event. */
export async function withPlaywright(
  { executablePath, args, viewport }: Conditions,
  audit: (page: Page) => Promise<Failure[]>,
): Promise<Runner> {
  const browser = await chromium.launch({ executablePath, args });
  return {
    async audit(url) {
      const context = await browser.newContext({ viewport });
      const page = await context.newPage();
      await page.goto(url, { timeout: 120_000 });
      return audit(page).finally(() => context.close());
    },
    close: () => browser.close(),
  };
}
