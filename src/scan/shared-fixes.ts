import type { Tab } from "../browser/chrome/tab.ts";
import { Deadline } from "../browser/deadline.ts";
import { dismissDialog, isCovered } from "../browser/dialog/dialog.ts";
import { Frames, type PageFrames } from "../browser/frames/frames.ts";
import { loadPage } from "../browser/load/load-page.ts";
import { cssChangesIn, modeOf } from "../fixes/css-changes.ts";
import type { Tool } from "../fixes/findings.ts";
import { type OtherFix, type Outcome, PageTrial, type Scope } from "../fixes/shared/page-trial.ts";
import { changedReferences, mayHarmOtherPages, sharedFixId } from "../fixes/shared/shared-fix.ts";
import { Sheets } from "../fixes/shared/sheet-edits.ts";
import type { Run } from "../fixes/verdict.ts";
import { logged } from "../model/debug-log.ts";
import { groupBy } from "../model/group.ts";
import type { Finding } from "../model/report.ts";
import type { Mode, PageResult } from "../model/scan-result.ts";
import type { PageTrials } from "../model/shared-fix.ts";
import { COLOUR_MODES, REFEREE_IDS } from "../model/vocabulary.ts";
import { StyleInspector } from "../referee/declarations/style-inspector.ts";
import { ruleFor } from "../rules/catalog.ts";
import { reaudit } from "./reaudit.ts";
import type { ScanContext } from "./scan-context.ts";

/** The referee measures contrast. axe adds the few other rules about colour. */
const TOOLS = ["axe", ...REFEREE_IDS] as const;

type Fixed = Pick<Finding, "fix" | "declaration" | "html" | "viewports" | "colourModes">;

export interface SharedFix extends OtherFix {
  /** The pages that verified it themselves, each with a viewport and a colour mode. */
  verifiedOn: Set<string>;
}

/** The verified fixes that could harm a page which does not have their finding. */
export function sharedFixesOf(pages: PageResult[]): SharedFix[] {
  const all = pages.flatMap((page) =>
    fixedOn(page).flatMap(({ fix, ...rest }) =>
      fix?.verified && mayHarmOtherPages(fix) ? { fix, url: page.url, ...rest } : [],
    ),
  );
  const byId = groupBy(all, ({ fix }) => sharedFixId(fix));
  return [...byId]
    .sort(([a], [b]) => Number(a > b) - Number(a < b))
    .flatMap(([id, alike]) => {
      const [{ fix, declaration, html }] = alike;
      const changes = fix.language === "css" && !fix.effect ? cssChangesIn(fix) : [];
      const sheet = declaration?.selector && !fix.effect ? declaration.url : undefined;
      // Such a fix was tried on one element, and names a rule that we cannot find on other pages.
      if (sheet !== undefined && changes[0]?.old.selector !== declaration?.selector) return [];
      // A new value names the modes that it is for. A class may serve both, and was tried in one.
      const places = alike.flatMap(({ url, viewports, colourModes }) =>
        (fix.classes ? colourModes : COLOUR_MODES).flatMap((colourMode) =>
          viewports.map((viewport) => placeKey({ viewport, colourMode }, url)),
        ),
      );
      const tag = /^<([\w-]+)/.exec(html)?.[1] ?? "";
      return {
        id,
        tag,
        changes,
        sheet,
        references: changedReferences(fix),
        effect: fix.effect,
        verifiedOn: new Set(places),
      };
    });
}

function placeKey({ viewport, colourMode }: Mode, url: string): string {
  return `${viewport} ${colourMode} ${url}`;
}

function fixedOn({ targets, carried = [] }: PageResult): Fixed[] {
  const fresh = targets.flatMap(({ fixes, observations, html }) =>
    Object.entries(fixes).map(([rule, fix]) => {
      const own = observations.filter((each) => ruleFor(each).id === rule && !each.overruled);
      const declaration = own.find((each) => each.declaration)?.declaration;
      const viewports = own.map(({ viewport }) => viewport);
      return { fix, html, declaration, viewports, colourModes: own.map((each) => each.colourMode) };
    }),
  );
  return [...fresh, ...carried];
}

/** Loads a page again, and tries on it the fixes that only other pages verified. Never throws. */
export async function trySharedFixes(
  page: PageResult,
  fixes: SharedFix[],
  context: ScanContext,
): Promise<PageTrials> {
  const outcomes: Outcome[] = [];
  const { viewports, colourModes } = page.coverage;
  const modes = viewports.flatMap((viewport) =>
    COLOUR_MODES.map((colourMode) => ({ viewport, colourMode })),
  );
  for (const mode of modes) {
    // A rule for dark mode also reaches a page that has no dark mode of its own.
    const shows = ({ changes }: SharedFix): boolean =>
      colourModes.includes(mode.colourMode) ||
      changes.some((each) => modeOf(each) === mode.colourMode);
    const due = fixes.filter((fix) => shows(fix) && !fix.verifiedOn.has(placeKey(mode, page.url)));
    if (due.length === 0) continue;
    const found = await context.tabs
      .use((tab) => visit(tab, page, mode, due, context), mode.viewport)
      .catch(logged("other pages' fixes could not be tried"));
    outcomes.push(...(found ?? [{ harms: [], untried: due.map(({ id }) => id) }]));
  }
  const untried = new Set(outcomes.flatMap((each) => each.untried));
  const harms = groupBy(
    outcomes.flatMap((each) => each.harms),
    ({ id, sheet }) => `${id} ${sheet}`,
  );
  return {
    url: page.url,
    tried: fixes.map(({ id }) => id).filter((id) => !untried.has(id)),
    harms: [...harms.values()].map(([first]) => first),
  };
}

/** Undefined if the page is not as it was for its audit. */
async function visit(
  tab: Tab,
  audited: PageResult,
  { colourMode }: Mode,
  fixes: OtherFix[],
  context: ScanContext,
): Promise<Outcome[] | undefined> {
  const { request, settings, guard, politeness, signal } = context;
  await politeness.whenResumed(audited.url, signal);
  const deadline = new Deadline((settings.pageTimeoutSeconds + request.extraWaitSeconds) * 1000);
  // Before the load, since a script may choose the theme only once.
  await tab.within(deadline, () => tab.setColourMode(colourMode));
  const loaded = await loadPage(tab, audited.url, {
    ...request,
    guard,
    deadline: deadline.share(0.5),
  });
  const { top, title, failedFiles, failedData = [] } = loaded;
  const { coverage } = audited;
  const missingThen = (coverage.failedFiles?.length ?? 0) + (coverage.failedData?.length ?? 0);
  const isSame = context.session.secrets.redact(title) === audited.title;
  if (!isSame || failedFiles.length + failedData.length > missingThen) return undefined;

  return tab.within(deadline, async () => {
    const frames = new Frames(top, request.exclude);
    const listed = async (): Promise<PageFrames> => ({
      tab,
      top,
      frames: (await frames.list(deadline)).frames,
    });
    const isUnderDialog = await isCovered(top);
    const page = await listed();
    const outcomes = [await tryOn(page, fixes, context, deadline)];
    if (isUnderDialog && (await dismissDialog(page, deadline)).isClear)
      outcomes.push(await tryOn(await listed(), fixes, context, deadline));
    return outcomes;
  });
}

function tryOn(
  page: PageFrames,
  fixes: OtherFix[],
  { audit: tools }: ScanContext,
  deadline: Deadline,
): Promise<Outcome> {
  const audit = async (scope: Scope): Promise<Run> => {
    const keyboard = scope === "focus" ? "alone" : "never";
    const needed: Tool[] = scope === "focus" ? ["keyboard"] : [...TOOLS];
    const again = reaudit(
      { ...page, screenshots: false },
      { ...tools, runs: {}, keyboard },
      [],
      deadline,
    );
    const run = await again({ colourOnly: scope === "colour", tools: needed });
    if (run.finished.length < needed.length)
      throw new Error("An audit of the page did not finish.");
    return run;
  };
  const work = async (inspector: StyleInspector): Promise<Outcome> =>
    new PageTrial(page, new Sheets(await inspector.readSheets()), audit).run(fixes);
  return StyleInspector.use(page.tab, work, deadline);
}
