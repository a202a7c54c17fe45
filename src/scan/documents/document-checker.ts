import { explain } from "../../browser/load/problems.ts";
import type { PdfAudit, PdfFinding } from "../../documents/audit-pdf.ts";
import { joinVeraPdf } from "../../documents/join-verapdf.ts";
import { MAX_FINDINGS_PER_RULE, MAX_PAGES } from "../../documents/limits.ts";
import { auditInProcess } from "../../documents/reader-process.ts";
import { findVeraPdf, runVeraPdf } from "../../documents/verapdf.ts";
import { messageOf } from "../../model/errors.ts";
import { type Cap, type CheckRun, Coverage } from "../../model/page.ts";
import type { Request } from "../../model/request.ts";
import type { PageResult, Target } from "../../model/scan-result.ts";
import type { Settings } from "../../model/settings.ts";
import { VIEWPORTS } from "../../model/vocabulary.ts";
import { TOPICS } from "../../rules/catalog/index.ts";
import { pictureName } from "../picture-name.ts";

/** A file looks the same on every screen. */
const MODES = VIEWPORTS.map((viewport) => ({ viewport, colourMode: "light" as const }));
/** These need only the file's properties, which are read whatever becomes of its pages. */
const ABOUT_PROPERTIES = /^pdf-(title|title-hidden|reading-forbidden|bookmarks|dynamic-form|ua)$/;

interface Options {
  request: Pick<Request, "level" | "viewports">;
  settings: Pick<Settings, "pageTimeoutSeconds">;
  signal: AbortSignal;
}

type Checked = Omit<PageResult, "url" | "finalUrl" | "httpStatus">;

/** Turns a PDF's bytes into the result of a page, with our rules and, if it is installed, veraPDF. */
export class DocumentChecker {
  /** Known once it has run. */
  veraPdfVersion: string | undefined;
  private readonly veraPdf = findVeraPdf();
  private readonly pictures: boolean;

  constructor(pictures: boolean) {
    this.pictures = pictures;
  }

  get hasVeraPdf(): boolean {
    return this.veraPdf !== undefined;
  }

  async check(bytes: Uint8Array, { request, settings, signal }: Options): Promise<Checked> {
    const timeoutMs = settings.pageTimeoutSeconds * 1000;
    const started = performance.now();
    const { level, viewports } = request;
    const audit = await auditInProcess(bytes, {
      level,
      pictures: this.pictures,
      timeoutMs,
      signal,
    });
    const { title, pageCount: pages, producer, skippedRules } = audit;
    const pdf: CheckRun = {
      status: "ok",
      ms: Math.round(performance.now() - started),
      skippedRules,
    };
    const second = await this.askVeraPdf(
      bytes,
      audit,
      AbortSignal.any([signal, AbortSignal.timeout(timeoutMs)]),
    );
    const unread = unreadText(audit);
    const unfinished = [
      unread && `of its pages, ${unread}`,
      second && second.run.status !== "ok" && `veraPDF: ${second.run.status}`,
    ].filter(Boolean);
    return {
      title,
      document: { type: "pdf", pages, bytes: bytes.length, producer: producer.name },
      ...(unfinished.length > 0
        ? explain("incomplete", unfinished.join("; "))
        : { status: "scanned", code: null, reason: null }),
      coverage: Coverage.parse({
        viewports: VIEWPORTS,
        colourModes: ["light"],
        caps: capsOf(audit),
      }),
      engines: {},
      checks: { pdf, ...(second && { verapdf: second.run }) },
      ...targetsOf([...audit.findings, ...(second?.findings ?? [])], viewports),
    };
  }

  private async askVeraPdf(
    bytes: Uint8Array,
    audit: PdfAudit,
    signal: AbortSignal,
  ): Promise<{ run: CheckRun; findings: PdfFinding[] } | undefined> {
    if (!this.veraPdf) return undefined;
    const started = performance.now();
    const ms = (): number => Math.round(performance.now() - started);
    try {
      const { version, failed } = await runVeraPdf(this.veraPdf, bytes, signal);
      this.veraPdfVersion = version;
      const skippedRules = audit.isTagged ? [] : [...audit.skippedRules, "pdf-ua"];
      return {
        run: { status: "ok", ms: ms(), skippedRules },
        findings: joinVeraPdf(audit, failed),
      };
    } catch (error) {
      const status = signal.aborted ? "timeout" : "error";
      return { run: { status, ms: ms(), error: messageOf(error) }, findings: [] };
    }
  }
}

function targetsOf(
  findings: PdfFinding[],
  viewports: Request["viewports"],
): Pick<PageResult, "targets" | "pictures"> {
  const modes = MODES.filter(({ viewport }) => viewports.includes(viewport));
  const pictures: PageResult["pictures"] = {};
  // Each finding has a target of its own, since one locator may be on another page for each rule.
  const targets = findings.map(({ place, result, picture }): Target => {
    const observations = modes.map((mode) => ({ ...result, ...mode }));
    const [mode] = modes;
    if (!picture || !mode) return { ...place, observations, screenshots: {}, fixes: {} };
    const { data, width, height } = picture;
    pictures[pictureName(data)] = data;
    const screenshot = { picture: pictureName(data), width, height, ...mode };
    return { ...place, observations, screenshots: { [result.rule]: screenshot }, fixes: {} };
  });
  return { targets, pictures };
}

/** An edit moves content from page to page, so unread pages leave a rule open for the whole file. */
function capsOf(audit: PdfAudit): Cap[] {
  const { pagesRead, cappedRules } = audit;
  const unread = unreadText(audit);
  const pages = {
    what: "pages",
    limit: pagesRead,
    note: `Of its ${audit.pageCount} pages, ${unread}.`,
    rules: TOPICS.PDFs.map(({ id }) => id).filter((id) => !ABOUT_PROPERTIES.test(id)),
  };
  const findings = {
    what: "findings",
    limit: MAX_FINDINGS_PER_RULE,
    note: `The first ${MAX_FINDINGS_PER_RULE} findings were kept for: ${cappedRules.join(", ")}.`,
    rules: cappedRules,
  };
  return [...(unread ? [pages] : []), ...(cappedRules.length > 0 ? [findings] : [])];
}

function unreadText({ pageCount, pagesRead, damagedPages }: PdfAudit): string {
  const why = pagesRead < MAX_PAGES ? " in the time" : "";
  return [
    pagesRead < pageCount && `only the first ${pagesRead} were read${why}`,
    damagedPages.length > 0 && `these are damaged: ${damagedPages.slice(0, 20).join(", ")}`,
  ]
    .filter(Boolean)
    .join(", and ");
}
