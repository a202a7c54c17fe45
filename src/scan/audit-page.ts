import type { Frame } from "../browser/chrome/frame.ts";
import { type Deadline, TimeoutError } from "../browser/deadline.ts";
import { behindDialog } from "../browser/dialog/behind-dialog.ts";
import { dismissDialog, isCovered } from "../browser/dialog/dialog.ts";
import { showIn, tryDarkMode } from "../browser/display/colour-mode.ts";
import { Frames, findLostFrames, type PageFrames } from "../browser/frames/frames.ts";
import type { LoadedPage } from "../browser/load/load-page.ts";
import { PageProblem } from "../browser/load/problems.ts";
import type { Check, CheckedPage, Explorer } from "../checks/check.ts";
import { type Engines, STEP_SHARE } from "../engines/engines.ts";
import type { StateAudit } from "../engines/state-audit.ts";
import type { Drafter } from "../fixes/drafts/drafter.ts";
import { debugError, logged, timed } from "../model/debug-log.ts";
import { distinct } from "../model/group.ts";
import type { Request } from "../model/request.ts";
import type { CheckId } from "../model/vocabulary.ts";
import { shareShownText } from "../referee/pixels/shown-in-light.ts";
import { auditState, type StateOptions } from "./audit-state.ts";
import type { DarkSource } from "./dark-load.ts";
import { readDocumentLinks } from "./documents/document-links.ts";
import type { VisitRecord } from "./examined/visit-record.ts";
import { VisitRecorder } from "./examined/visit-recorder.ts";
import { explorerFor } from "./explorer.ts";
import { Extras, type ExtrasOptions } from "./extras.ts";
import { judgeAltTexts } from "./judge-alt-texts.ts";
import { type LiveResult, liveResults } from "./live-results.ts";
import type { PageRecord } from "./page-record.ts";
import { type CheckAudit, runCheck } from "./run-check.ts";
import { picturesShare, planChecks } from "./time-shares.ts";

export interface AuditOptions
  extends ExtrasOptions,
    Pick<Request, "level" | "exclude" | "remediate"> {
  engines: Engines;
  checks: Map<CheckId, Check>;
  /** Only if the settings name a model. */
  drafter: Drafter | undefined;
  /** Somebody has opened any dialog on purpose, so it stays open. It alone is audited, unless `looksBehindDialog`. */
  keepsDialog?: boolean;
  /** All that the open dialog does not shut off is audited too. */
  looksBehindDialog?: boolean;
  dark?: DarkSource;
  onlySteps?: string[][];
}

/** The part of a page's time that its first load gets, where there is a second in dark mode. */
const LIGHT_SHARE = 0.75;
const DARK_NOT_AUDITED = "It did not load a second time, so any dark theme was not audited.";

/** Takes a loaded page through its states in one viewport, and records what each audit finds. */
export async function auditPage(
  loaded: LoadedPage,
  record: PageRecord,
  options: AuditOptions,
  deadline: Deadline,
): Promise<void> {
  const { dark } = options;
  const { viewport, colourMode, isBorrowed } = loaded.top.tab;
  const hasOneMode = isBorrowed || dark === "failed";
  const visit = record.startVisit(viewport, hasOneMode ? colourMode : undefined);
  const auditOf = (page: LoadedPage): PageAudit => {
    const reuse = page === loaded ? options.reuse : undefined;
    return new PageAudit(page, record, visit, { ...options, reuse }, deadline);
  };
  if (dark === "failed") record.addCoverage({ notes: [DARK_NOT_AUDITED] });
  try {
    if (typeof dark !== "object") return await auditOf(loaded).run(deadline);
    await auditOf(loaded).run(deadline.share(LIGHT_SHARE));
    if (dark.change !== "nothing") await auditOf(dark.loaded).runInDark(deadline);
  } catch (error) {
    throw error instanceof TimeoutError ? new PageProblem("unresponsive") : error;
  }
}

class PageAudit {
  private readonly record: PageRecord;
  private readonly options: AuditOptions;
  private readonly loaded: LoadedPage;
  private readonly extras: Extras;
  private readonly frames: Frames;
  private readonly visit: VisitRecorder;

  constructor(
    loaded: LoadedPage,
    record: PageRecord,
    visit: VisitRecord,
    options: AuditOptions,
    deadline: Deadline,
  ) {
    this.visit = new VisitRecorder(loaded.top, visit, deadline);
    this.loaded = loaded;
    this.record = record;
    this.options = options;
    this.extras = new Extras(record, options);
    this.frames = new Frames(loaded.top, options.exclude);
  }

  async run(deadline: Deadline): Promise<void> {
    const { record, options } = this;
    const { page: front, covered, hasOpenDialog } = await this.uncover(deadline);
    const { tab } = front;
    const linked = tab.within(deadline.share(STEP_SHARE), () => readDocumentLinks(this.loaded));
    record.addDocumentLinks(await linked);
    await this.visit.sign();
    const validation = this.runValidators(front, deadline);
    const states = covered ? [] : await this.auditColourModes(front, deadline);
    const behind = hasOpenDialog ? await this.auditBehindDialog(deadline) : undefined;
    states.push(...(behind?.states ?? []));
    const page = { ...front, frames: distinct([...front.frames, ...(behind?.frames ?? [])]) };
    const checks = await this.runChecks(page, deadline);
    if (page.frames.length > 1) {
      const lost = tab.within(deadline.share(STEP_SHARE), () => findLostFrames(page.frames));
      record.addCoverage({ unauditedFrames: await lost });
    }
    const results = liveResults([...states, ...checks]);
    // Before the screenshots, which scroll the page and depend on which pages came before.
    if (options.remediate) {
      await this.tryFixes(page, results, deadline);
      results.push(...(await judgeAltTexts(page, results, record, options, deadline.share(0.4))));
    }
    const explores = !covered && this.dueChecks().some(([, check]) => check.operatesPage);
    const forExtras = (): Deadline => deadline.share(picturesShare(deadline.partLeft, explores));
    await this.extras.addScreenshots(page, results, checks, forExtras());
    if (!covered) await this.extras.addSample(page, checks, forExtras());
    await validation;
    record.addCoverage({ viewports: [tab.viewport] });
    // A dialog that would not close may ask for consent, so nothing in it is pressed.
    if (explores) await this.explore(page, deadline.share(0.9));
  }

  /** For a second load, in dark mode. The checks have run on the first. */
  async runInDark(deadline: Deadline): Promise<void> {
    try {
      const { page, covered } = await this.uncover(deadline);
      if (covered) return;
      const results = liveResults(await this.auditColourModes(page, deadline));
      if (this.options.remediate) {
        const onlyHere = results.filter(
          ({ description, rule }) => !this.record.hasFix(description.locator, rule.id),
        );
        await this.tryFixes(page, onlyHere, deadline);
      }
      await this.extras.addScreenshots(page, results, [], deadline.share(STEP_SHARE));
    } catch (error) {
      debugError("the load in dark mode could not be audited", error);
      this.record.failEngines(error);
    }
  }

  /** Audits any dialog that hides the page, and says whether the page is still covered. */
  private async uncover(
    deadline: Deadline,
  ): Promise<{ page: PageFrames; covered: boolean; hasOpenDialog?: boolean }> {
    const { top } = this.loaded;
    const covered = await top.tab.within(deadline.share(STEP_SHARE), () => isCovered(top));
    const page = await this.listFrames(deadline);
    if (!covered) return { page, covered };
    if (this.options.keepsDialog) return { page, covered: false, hasOpenDialog: true };
    if (!(await this.auditDialog(page, deadline))) return { page, covered };
    return { page: await this.listFrames(deadline), covered: false };
  }

  private async tryFixes(
    page: PageFrames,
    results: LiveResult[],
    deadline: Deadline,
  ): Promise<void> {
    const { record, options } = this;
    const { remediate } = await import("./remediate.ts");
    const tools = { ...options, runs: { ...record.engines, ...record.referee, ...record.checks } };
    const fixing = () => remediate(this.forChecks(page), results, tools, deadline.share(0.8));
    record.addRemediation(await record.clock.time("fixes", fixing));
  }

  private async listFrames(deadline: Deadline): Promise<PageFrames> {
    const { top, notes, failedFiles, failedData } = this.loaded;
    const { frames, ...coverage } = await this.frames.list(deadline.share(STEP_SHARE));
    this.record.addCoverage({ ...coverage, notes, failedFiles, failedData });
    return { tab: top.tab, top, frames };
  }

  /** Audits the dialog that hides the page, and says whether it could then be dismissed. */
  private async auditDialog(page: PageFrames, deadline: Deadline): Promise<boolean> {
    const forDialog = deadline.share(STEP_SHARE);
    const states = await this.auditColourModes(page, forDialog);
    await this.extras.addScreenshots(page, liveResults(states), [], forDialog.share(STEP_SHARE));
    const { isClear, notOperated } = await page.tab.within(deadline.share(STEP_SHARE), () =>
      dismissDialog(page, deadline),
    );
    this.record.addCoverage({ dialog: isClear ? "dismissed" : "covering" });
    if (notOperated.length > 0) this.record.addCoverage({ notOperated });
    return isClear;
  }

  /** A drawer takes every click, but a keyboard or a screen reader may still reach the rest. */
  private async auditBehindDialog(
    deadline: Deadline,
  ): Promise<{ frames: Frame[]; states: StateAudit[] } | undefined> {
    const audit = async (): Promise<{ frames: Frame[]; states: StateAudit[] }> => {
      const page = await this.listFrames(deadline);
      return { frames: page.frames, states: await this.auditColourModes(page, deadline) };
    };
    const found = this.options.looksBehindDialog
      ? await behindDialog(this.loaded.top, audit)
      : undefined;
    const note = found
      ? "A dialog was open. It was audited, with all that it does not make inert or hide."
      : "A dialog was open, so that alone was audited.";
    this.record.addCoverage({ notes: [note] });
    return found;
  }

  /** Light mode, and dark mode if that changes the page. With two loads, each has its own mode. */
  private async auditColourModes(page: PageFrames, deadline: Deadline): Promise<StateAudit[]> {
    const { tab, frames } = page;
    const states: StateAudit[] = [];
    const addState = async (colourOnly: boolean): Promise<void> => {
      const audit = (): Promise<StateAudit> => this.audit(page, deadline, colourOnly);
      const found = await (colourOnly ? audit() : this.visit.around(page, audit));
      await this.visit.noteReferee(found);
      const state = await this.extras.traced(found, page, deadline);
      this.record.addState(state);
      states.push(state);
    };
    const { dark } = this.options;
    const isDarkLoad = typeof dark === "object" && dark.loaded === this.loaded;
    // Screenshots of a dialog leave the tab in light mode.
    if (isDarkLoad) await tab.within(deadline.share(STEP_SHARE), () => showIn("dark", frames));
    await addState(isDarkLoad && dark.change === "colours");
    if (typeof dark === "object" && !isDarkLoad) {
      const sharing = shareShownText(page.top, dark.loaded.top);
      await deadline
        .share(STEP_SHARE)
        .race(sharing)
        .catch(logged("the two loads were not compared"));
    }
    if (tab.isBorrowed || dark) return states;
    try {
      const change = await tab.within(deadline.share(STEP_SHARE), () => tryDarkMode(frames));
      if (change === "nothing") return states;
      await addState(change === "colours");
      await tab.within(deadline.share(STEP_SHARE), () => showIn("light", frames));
    } catch (error) {
      debugError("the colour mode could not be changed", error);
      this.record.failEngines(error);
    }
    return states;
  }

  /** An engine that has failed on this page is not tried again. */
  private get stateOptions(): StateOptions {
    const { engines, level } = this.options;
    const engineIds = engines.ids.filter(
      (id) => (this.record.engines[id]?.status ?? "ok") === "ok",
    );
    return { engines, engineIds, level };
  }

  private audit(page: PageFrames, deadline: Deadline, colourOnly = false): Promise<StateAudit> {
    const name = `the audit (${page.tab.viewport}, ${page.tab.colourMode})`;
    return this.record.clock.leaveOut(() =>
      timed(name, () => auditState(page, { ...this.stateOptions, colourOnly }, deadline)),
    );
  }

  /** The checks that use the page, one at a time. */
  private async runChecks(page: PageFrames, deadline: Deadline): Promise<CheckAudit[]> {
    const audits: CheckAudit[] = [];
    const due = new Map(
      this.dueChecks().filter(([, each]) => !each.inBackground && !each.operatesPage),
    );
    for (const [id, share] of planChecks([...due.keys()], deadline.partLeft)) {
      const check = due.get(id);
      if (check) audits.push(await this.addCheck([id, check], page, deadline, share));
    }
    return audits;
  }

  private async explore(page: PageFrames, deadline: Deadline): Promise<void> {
    const { record, visit, options } = this;
    const explorer = explorerFor(
      page,
      record,
      visit,
      { ...options, ...this.stateOptions },
      deadline,
    );
    for (const entry of this.dueChecks().filter(([, check]) => check.operatesPage))
      await this.addCheck(entry, page, deadline, 1, explorer);
  }

  /** The checks that do not use the page, all at once. */
  private runValidators(page: PageFrames, deadline: Deadline): Promise<CheckAudit[]> {
    const due = this.dueChecks().filter(([, check]) => check.inBackground);
    return Promise.all(due.map((entry) => this.addCheck(entry, page, deadline, 0.9)));
  }

  private dueChecks(): [CheckId, Check][] {
    return [...this.options.checks].filter(
      ([id, check]) => !(check.oncePerPage && this.record.checks[id]),
    );
  }

  private async addCheck(
    entry: [CheckId, Check],
    page: PageFrames,
    deadline: Deadline,
    share: number,
    explorer?: Explorer,
  ): Promise<CheckAudit> {
    const check = (): Promise<CheckAudit> =>
      runCheck(
        entry,
        { ...this.forChecks(page), explorer },
        this.options.level,
        deadline.share(share),
      );
    const found = await (entry[1].inBackground ? check() : this.record.clock.leaveOut(check));
    const audit = await this.extras.traced(found, page, deadline);
    this.record.addCheck(audit);
    await this.visit.noteCheck(audit.id, audit.examined);
    return audit;
  }

  private forChecks(page: PageFrames): Omit<CheckedPage, "deadline"> {
    const screenshots = this.options.patternsShown !== null;
    return { ...page, screenshots, reuse: this.options.reuse };
  }
}
