import type { Page } from "playwright-core";
import { analyse } from "../analysis/analyse.ts";
import { picturesOf } from "../analysis/pictures.ts";
import { Frame } from "../browser/chrome/frame.ts";
import { Tab } from "../browser/chrome/tab.ts";
import { Deadline } from "../browser/deadline.ts";
import { borrowPage, giveBackPage } from "../browser/display/rest-state.ts";
import { createChecks } from "../checks/checks.ts";
import { overridesIn, WITHOUT_ISSUE } from "../cli/scan-request.ts";
import { Engines } from "../engines/engines.ts";
import { logged } from "../model/debug-log.ts";
import { InputError, messageOf } from "../model/errors.ts";
import type { Pictures } from "../model/evidence.ts";
import type { Report } from "../model/report.ts";
import type { Request } from "../model/request.ts";
import { READING_CHECKS } from "../model/vocabulary.ts";
import { auditPage } from "../scan/audit-page.ts";
import { PageRecord } from "../scan/page-record.ts";
import { versionsOf } from "../scan/scan.ts";
import type { AuditPageOptions, PlaywrightPage } from "./options.ts";
import { answersOf, flagsOf, settingsOf } from "./scan.ts";

const WIDEST_PHONE = 600;

export async function auditBorrowedPage(
  given: PlaywrightPage,
  options: AuditPageOptions,
): Promise<{ report: Report; pictures: Pictures }> {
  const page = given as Page;
  const [settings, answers] = [await settingsOf(options), await answersOf(options)];
  const asked = { ...WITHOUT_ISSUE, checks: [...READING_CHECKS], ...overridesIn(flagsOf(options)) };
  const unusable = asked.checks.find((id) => /^(interact|html|css)$/.test(id));
  if (unusable)
    throw new InputError(
      `auditPage cannot run the ${unusable} check, which needs a page of its own. Use scan for that.`,
    );
  const tab = await Tab.borrow(page).catch((error: unknown) => {
    throw new InputError(
      `auditPage needs an open Playwright page in Chromium: ${messageOf(error)}`,
    );
  });
  const startedAt = new Date().toISOString();
  const tools = { engines: new Engines(asked.engines), checks: createChecks(asked.checks) };
  const record = new PageRecord(page.url());
  let wasOffline = false;
  try {
    const top = await Frame.attach(tab, tab.traffic.frameId);
    const { isDark, width, title, isOffline } = await borrowPage(top);
    wasOffline = isOffline;
    tab.colourMode = isDark ? "dark" : "light";
    tab.viewport = width < WIDEST_PHONE ? "mobile" : "desktop";
    Object.assign(record, { title, finalUrl: record.url });
    const loaded = { top, title, finalUrl: record.url, notes: [], failedFiles: [] };
    const audit = {
      ...asked,
      ...tools,
      drafter: undefined,
      keepsDialog: true,
      looksBehindDialog: true,
      patternsShown: options.screenshots ? new Set<string>() : null,
    };
    await auditPage(
      loaded,
      record,
      audit,
      new Deadline(settings.pageTimeoutSeconds * 1000),
    ).finally(() => giveBackPage(top).catch(logged("the page had gone")));
    record.addCoverage({ unauditedFrames: await framesElsewhere(tab) });
  } finally {
    await Promise.allSettled([tools.engines.close(), release(tab, wasOffline)]);
  }
  const request: Request = {
    ...asked,
    title: record.title,
    urls: [record.url],
    viewports: [tab.viewport],
  };
  const browser = `Chrome ${page.context().browser()?.version() ?? ""}`.trim();
  const times = { startedAt, finishedAt: new Date().toISOString() };
  const results = [
    {
      ...times,
      browser,
      versions: versionsOf(tools),
      pages: [record.toResult(undefined)],
      drafts: {},
    },
  ];
  const report = analyse({ request, results, settings, answers, baseline: options.baseline });
  return { report, pictures: picturesOf(report, results) };
}

/**
 * When any DevTools session ends, Chrome drops the page's emulated media type and tells it that it is
 * online. Playwright can send the first again, but not the second, so an offline page keeps our session.
 */
async function release(tab: Tab, isOffline: boolean): Promise<void> {
  const restoreMedia = (): Promise<void> =>
    tab.page.emulateMedia({}).catch(logged("the page had closed"));
  if (isOffline) {
    // A session that stays drops the media type whenever the page moves to another process.
    tab.page.on("framenavigated", restoreMedia);
    await tab.send("Page.disable");
  } else {
    await tab.release();
    await restoreMedia();
  }
}

/** The browser may keep a frame of another site in a process that our session does not reach. */
async function framesElsewhere(
  tab: Tab,
): Promise<{ url: string; reason: string; paths: string[] }[]> {
  const reached = JSON.stringify((await tab.send("Page.getFrameTree")).frameTree);
  return tab.page
    .frames()
    .map((frame) => frame.url().split("#")[0] ?? "")
    .filter((url) => url.startsWith("http") && !reached.includes(JSON.stringify(url)))
    .map((url) => ({ url, reason: "The browser keeps it in another process.", paths: [] }));
}
