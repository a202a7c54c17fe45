import type { DocumentLoad } from "../browser/chrome/traffic.ts";
import type { ScreenshotImage } from "../browser/display/screenshot.ts";
import { elementKey } from "../browser/frames/keys.ts";
import { explain, type PageProblem } from "../browser/load/problems.ts";
import { failedRun } from "../engines/engine-runner.ts";
import { type LocatedResult, MAX_FINDINGS_PER_RULE } from "../engines/locate-results.ts";
import type { StateAudit } from "../engines/state-audit.ts";
import { acrossViewports } from "../fixes/combine.ts";
import type { ImageReview, Pictures } from "../model/evidence.ts";
import { packVisits } from "../model/examined/visit.ts";
import { SNIPPET_LENGTH } from "../model/limits.ts";
import { type CheckRun, Coverage, type Page, type Rescan, unauditedPage } from "../model/page.ts";
import type { Contents, Sample } from "../model/sample.ts";
import type {
  DocumentLink,
  Mode,
  Observation,
  Outline,
  PageResult,
  Place,
  Target,
} from "../model/scan-result.ts";
import { REFEREE_NAMES, SOURCE_NAMES } from "../model/vocabulary.ts";
import { GUARD_HEADER } from "../net/guard.ts";
import { ruleFor } from "../rules/catalog.ts";
import { addCoverage } from "./add-coverage.ts";
import { EnginePrompts } from "./engine-prompts.ts";
import { VisitRecord } from "./examined/visit-record.ts";
import { PhaseClock } from "./phase-clock.ts";
import { pictureName } from "./picture-name.ts";
import type { Remediation } from "./remediate.ts";
import type { CheckAudit } from "./run-check.ts";

const MOST_FORM_MESSAGES = 20;

/** Gathers all that is learnt about one URL, across engines, colour modes and viewports. */
export class PageRecord {
  readonly url: string;
  finalUrl: string | null = null;
  httpStatus: number | null = null;
  title = "";
  /** Some engine has finished a pass, whatever became of its later ones. */
  hasResults = false;
  readonly engines: Page["engines"] = {};
  readonly referee: NonNullable<Page["referee"]> = {};
  readonly checks: Page["checks"] = {};
  readonly clock = new PhaseClock();
  /** The patterns that have a screenshot here. */
  readonly patternsShown = new Set<string>();
  private readonly rescan: Rescan = { digests: {} };
  /** The earlier result, for as long as every viewport has been the same as then. */
  unchanged: PageResult | undefined;
  private readonly visits = new Map<Mode["viewport"], VisitRecord>();
  private readonly documentLinks = new Map<string, DocumentLink>();
  private readonly coverage = Coverage.parse({});
  private readonly targets = new Map<string, Target>();
  private readonly pictures: Pictures = {};
  private readonly cappedRules = new Set<string>();
  private readonly prompts = new EnginePrompts();
  private snippetsCut = false;
  private contents: Contents | undefined;
  sample: Sample | undefined;
  private outline: Outline | undefined;

  constructor(url: string) {
    this.url = url;
  }

  /** No engine has run yet. */
  get isBlank(): boolean {
    return Object.keys(this.engines).length === 0;
  }

  hasViewport(viewport: Mode["viewport"]): boolean {
    return this.coverage.viewports.includes(viewport);
  }

  /** Starts the record of what is examined in a viewport. */
  startVisit(viewport: Mode["viewport"], onlyIn?: Mode["colourMode"]): VisitRecord {
    const visit = new VisitRecord(viewport, onlyIn);
    this.visits.set(viewport, visit);
    return visit;
  }

  /** What a later scan compares, to tell that the page has not changed in this viewport. */
  noteDigest(viewport: Mode["viewport"], digest: string, laterFiles: Rescan["laterFiles"]): void {
    this.rescan.digests[viewport] = digest;
    if (Object.keys(laterFiles ?? {}).length > 0)
      this.rescan.laterFiles = { ...this.rescan.laterFiles, ...laterFiles };
  }

  noteResponse(load: DocumentLoad | undefined): void {
    if (!this.isBlank || !load?.status || GUARD_HEADER in load.headers) return;
    this.httpStatus = load.status;
    this.finalUrl = load.url;
  }

  addState(state: StateAudit): void {
    const { runs, refereeRuns, results, cappedRules, caps, unauditedFrames, mode } = state;
    for (const [id, run] of Object.entries(runs)) this.addRun("engines", id, run);
    for (const [id, run] of Object.entries(refereeRuns)) this.addRun("referee", id, run);
    this.addResults(results, mode, []);
    this.prompts.add(results, mode.viewport);
    this.noteCapped(cappedRules);
    this.addCoverage({ caps, unauditedFrames, colourModes: [mode.colourMode] });
  }

  /** Results that were seen after these steps. */
  addResults(
    results: Pick<LocatedResult, "description" | "result">[],
    mode: Mode,
    steps: string[],
  ): void {
    for (const { description, result } of results) {
      const inState = steps.length > 0 && {
        state: { steps },
        inPageAtRest: this.visits.get(mode.viewport)?.hadAtRest(elementKey(description.locator)),
      };
      this.observe(description, { ...result, ...mode, ...inState });
    }
  }

  addCheck({
    id,
    run,
    results,
    sourceResults,
    cappedRules,
    caps,
    mode,
    outline,
    formMessages,
    examined = [],
  }: CheckAudit): void {
    this.outline ??= outline && { ...outline, viewport: mode.viewport };
    if (this.sample && formMessages?.length)
      this.sample.formMessages = formMessages.slice(0, MOST_FORM_MESSAGES);
    this.addRun("checks", id, run);
    for (const { description, result, raw, rule } of results) {
      if (raw.overruled) this.overrule(description.locator, rule.id, raw.overruled, mode);
      else this.observe(description, { ...result, ...mode });
      if (raw.screenshot) this.addScreenshot(description.locator, rule.id, raw.screenshot, mode);
    }
    this.prompts.settle(id, examined, mode.viewport, this.targets);
    for (const { place, result } of sourceResults) {
      this.observe(this.withFileName(place), { ...result, ...mode });
    }
    this.noteCapped(cappedRules);
    this.addCoverage({ caps });
  }

  /** A check has tried the element, and it passes whatever the engines said in this viewport. */
  private overrule(locator: string, ruleId: string, reason: string, { viewport }: Mode): void {
    for (const said of this.targets.get(locator)?.observations ?? []) {
      if (said.viewport === viewport && ruleFor(said).id === ruleId) said.overruled ??= reason;
    }
  }

  /** A folder's `index.html` is opened as `/`, but a line number belongs to the file. */
  private withFileName(place: Place): Place {
    const { source } = place;
    const url = this.finalUrl ?? this.url;
    const isIndex = source?.url === url.replace(/\/index\.html?$/, "/");
    return source && isIndex ? { ...place, source: { ...source, url } } : place;
  }

  /** An engine or check is `ok` only if all its runs on the page were. */
  private addRun(kind: "engines" | "referee" | "checks", id: string, run: CheckRun): void {
    this.hasResults ||= kind === "engines" && run.status === "ok";
    const runs: Record<string, CheckRun> = this[kind];
    const before = runs[id];
    const worst = before && before.status !== "ok" ? before : run;
    const skippedRules = [
      ...new Set([...(before?.skippedRules ?? []), ...(run.skippedRules ?? [])]),
    ];
    const ms = (before?.ms ?? 0) + run.ms;
    const error = worst.error ?? before?.error;
    runs[id] = {
      ...worst,
      ms,
      ...(error && { error }),
      ...(skippedRules.length > 0 && { skippedRules }),
    };
  }

  /** For when a pass could not even begin. */
  failEngines(error: unknown): void {
    for (const kind of ["engines", "referee"] as const) {
      for (const id of Object.keys(this[kind]))
        this.addRun(kind, id, { ...failedRun(error), ms: 0 });
    }
  }

  addDocumentLinks(links: DocumentLink[]): void {
    for (const link of links) this.documentLinks.set(link.url, link);
  }

  /** Each viewport may show more than the other. */
  addContents(contents: Contents): void {
    const most = Object.entries(contents).map(([kind, count]) => [
      kind,
      Math.max(count, this.contents?.[kind as keyof Contents] ?? 0),
    ]);
    this.contents = Object.fromEntries(most);
  }

  addCoverage(more: Partial<Coverage>): void {
    addCoverage(this.coverage, more);
  }

  private noteCapped(ruleIds: string[]): void {
    for (const id of ruleIds) this.cappedRules.add(id);
  }

  private observe({ cut, ...place }: Place & { cut?: boolean }, observation: Observation): void {
    const target = this.targets.get(place.locator) ?? {
      ...place,
      observations: [],
      screenshots: {},
      fixes: {},
    };
    this.targets.set(place.locator, target);
    this.snippetsCut ||= cut === true;
    const json = JSON.stringify(observation);
    if (target.observations.every((known) => JSON.stringify(known) !== json)) {
      target.observations.push(observation);
    }
  }

  hasFix(locator: string, ruleId: string): boolean {
    return this.targets.get(locator)?.fixes[ruleId] !== undefined;
  }

  hasScreenshot(locator: string, ruleId: string): boolean {
    return this.targets.get(locator)?.screenshots[ruleId] !== undefined;
  }

  addScreenshot(
    locator: string,
    ruleId: string,
    screenshot: ScreenshotImage,
    { viewport, colourMode }: Mode,
  ): void {
    const { screenshots } = this.targets.get(locator) ?? {};
    if (!screenshots) return;
    const { width, height, start } = screenshot;
    screenshots[ruleId] ??= {
      picture: this.store(screenshot),
      width,
      height,
      ...(start && { start }),
      viewport,
      colourMode,
    };
  }

  addRemediation({ fixes, reviews, notes }: Remediation): void {
    for (const { locator, ruleId, fix } of fixes) {
      const known = this.targets.get(locator)?.fixes;
      if (known) known[ruleId] = acrossViewports(known[ruleId], fix);
    }
    for (const { locator, review } of reviews) this.reviewImage(locator, review);
    this.addCoverage({ notes });
  }

  reviewImage(locator: string, review: ImageReview): void {
    const target = this.targets.get(locator);
    if (target) target.image = { ...review, ...target.image };
  }

  addThumbnail(locator: string, screenshot: ScreenshotImage): void {
    const { image } = this.targets.get(locator) ?? {};
    if (image) image.thumbnail ??= this.store(screenshot);
  }

  /** A problem that came after some engine had finished leaves the page partly audited. */
  toResult(problem: PageProblem | undefined): PageResult {
    const { url, finalUrl, httpStatus, title, engines, checks } = this;
    const known = { finalUrl, httpStatus, title, engines, checks };
    const links = this.documentLinks.size > 0 && {
      documentLinks: [...this.documentLinks.values()],
    };
    if (this.unchanged && !problem) return { ...this.unchanged, url, finalUrl, ...links };
    if (!this.hasResults) {
      const why = explain(problem?.code ?? "audit-failed", problem?.detail);
      const sameAs = problem?.code === "duplicate" ? { sameAs: problem.detail } : {};
      return { ...unauditedPage(url, { ...known, ...why, ...sameAs }), targets: [], pictures: {} };
    }
    const coverage = { ...this.coverage, caps: [...this.coverage.caps, ...this.caps()] };
    const found = {
      targets: [...this.targets.values()],
      pictures: this.pictures,
      outline: this.outline,
      ...links,
      contents: this.contents,
      sample: this.sample,
      examined: packVisits([...this.visits.values()].flatMap((each) => each.toVisit() ?? [])),
      ...(Object.keys(this.rescan.digests).length > 0 && { rescan: this.rescan }),
    };
    return {
      url,
      ...known,
      referee: this.referee,
      phases: this.clock.phases,
      ...this.statusAfter(problem),
      coverage,
      ...found,
    };
  }

  private statusAfter(problem: PageProblem | undefined): Pick<Page, "status" | "code" | "reason"> {
    const names: Record<string, string> = { ...SOURCE_NAMES, ...REFEREE_NAMES };
    const unfinished = Object.entries({ ...this.engines, ...this.referee, ...this.checks })
      .filter(([, { status }]) => status === "timeout" || status === "error")
      .map(([id, { status }]) => `${names[id] ?? `${id} check`}: ${status}`);
    if (problem) unfinished.push(`then ${problem.code}`);
    if (this.coverage.dialog === "covering") return explain("covered");
    if (unfinished.length > 0) return explain("incomplete", unfinished.join("; "));
    return { status: "scanned", code: null, reason: null };
  }

  private caps(): Coverage["caps"] {
    const rules = [...this.cappedRules].sort();
    const findings = {
      what: "findings",
      limit: MAX_FINDINGS_PER_RULE,
      note: `Each engine's first ${MAX_FINDINGS_PER_RULE} findings were kept for: ${rules.join(", ")}.`,
      rules,
    };
    const snippets = {
      what: "snippets",
      limit: SNIPPET_LENGTH,
      note: `Snippets longer than ${SNIPPET_LENGTH} characters were cut.`,
      rules: [],
    };
    return [...(rules.length > 0 ? [findings] : []), ...(this.snippetsCut ? [snippets] : [])];
  }

  /** Keeps a picture, and gives its name. */
  store({ data }: Pick<ScreenshotImage, "data">): string {
    const name = pictureName(data);
    this.pictures[name] = data;
    return name;
  }
}
