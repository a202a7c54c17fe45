import { wasAudited, wasMissed } from "../../model/audited.ts";
import { clip } from "../../model/clip.ts";
import { distinct, groupBy } from "../../model/group.ts";
import type { Cap, CheckRun, Page } from "../../model/page.ts";
import type { Report } from "../../model/report.ts";
import {
  type AnyCheckId,
  CHECK_IDS,
  type CheckId,
  DOCUMENT_CHECK_IDS,
  ENGINE_IDS,
  REFEREE_IDS,
  REFEREE_NAMES,
  SOURCE_NAMES,
} from "../../model/vocabulary.ts";
import { count, number } from "../wording.ts";
import type { PageLine } from "./hotspots.ts";

const LONGEST_DETAIL = 300;
const FRAMES_NAMED = 3;

const CHECK_NAMES: Record<AnyCheckId, string> = {
  keyboard: "The keyboard check",
  reflow: "The reflow check",
  language: "The language check",
  "alt-text": "The alt-text review",
  content: "The content check",
  interact: "The interaction check",
  html: "HTML validation",
  css: "CSS validation",
  pdf: "The PDF check",
  verapdf: "veraPDF",
};

/** Something that the scan did not see on a page. Pages share a `kind`; the `detail` varies. */
interface Gap {
  kind: string;
  detail?: string;
}

/** Every page but the missed ones. */
export function pageLines({ pages }: Report): PageLine[] {
  return pages
    .filter((page) => !wasMissed(page))
    .map((page) => ({
      url: page.url,
      title: page.title,
      isAudited: wasAudited(page),
      status: statusText(page),
      notes: pageNotes(page),
    }));
}

/** What a reader must know about the whole scan before trusting its counts. */
export function scanCaveats(report: Report): string[] {
  const gaps = report.pages.flatMap((page) => distinct(gapsOf(page).map((gap) => gap.kind)));
  return [
    ...report.scan.notes,
    ...unavailableChecks(report, CHECK_IDS),
    ...[...groupBy(gaps, (kind) => kind)].map(
      ([kind, pages]) => `${kind} on ${count(pages.length, "page")}.`,
    ),
  ];
}

/** For each of these checks that the machine could not run: that it did not, and how to get it. */
export function unavailableChecks(report: Report, checks: readonly CheckId[]): string[] {
  return checks.flatMap((id) => {
    const run = report.pages
      .map((page) => page.checks[id])
      .find((r) => r?.status === "unavailable");
    return run ? `${CHECK_NAMES[id]} did not run. ${run.error ?? ""}`.trim() : [];
  });
}

/** What happened on one page, beyond a plain and complete scan. */
export function pageNotes(page: Page): string[] {
  const redirected = wasAudited(page) && page.finalUrl !== null && page.finalUrl !== page.url;
  return [
    page.document && `A PDF of ${count(page.document.pages, "page")}.`,
    page.reason,
    redirected && `Redirected to ${page.finalUrl}`,
    page.coverage.dialog === "dismissed" && "A dialog was closed before the audit.",
    ...page.coverage.notes,
    ...explorationNotes(page.coverage),
    ...reuseNotes(page.coverage),
    ...page.coverage.caps.filter((cap) => !mayHideFindings(cap)).map(({ note }) => note),
    ...gapsOf(page).map(({ kind, detail }) =>
      detail ? `${kind}: ${clip(detail, LONGEST_DETAIL)}` : `${kind}.`,
    ),
  ].filter((note) => typeof note === "string");
}

/** "blocked (bot-challenge, HTTP 403)". */
export function statusText({ status, code, httpStatus }: Page): string {
  const refused = httpStatus !== null && httpStatus >= 400 && `HTTP ${httpStatus}`;
  const details = [code, refused].filter(Boolean).join(", ");
  return details ? `${status} (${details})` : status;
}

function gapsOf(page: Page): Gap[] {
  if (!wasAudited(page)) return [];
  const { dialog, exclusions, unauditedFrames, caps } = page.coverage;
  const frames = unauditedFrames.slice(0, FRAMES_NAMED).map((f) => `${f.url} (${f.reason})`);
  const unnamed = unauditedFrames.length - frames.length;
  if (unnamed > 0) frames.push(`and ${number(unnamed)} more`);
  return [
    ...ENGINE_IDS.flatMap((id) => runGaps(SOURCE_NAMES[id], page.engines[id])),
    ...REFEREE_IDS.flatMap((id) => runGaps(REFEREE_NAMES[id], page.referee?.[id])),
    ...CHECK_IDS.flatMap((id) => runGaps(CHECK_NAMES[id], page.checks[id])),
    // A PDF skips only the rules that one of its own findings, such as having no tags, rules out.
    ...DOCUMENT_CHECK_IDS.filter((id) => page.checks[id]?.status !== "ok").flatMap((id) =>
      runGaps(CHECK_NAMES[id], page.checks[id]),
    ),
    ...(dialog === "covering"
      ? [{ kind: "A dialog hid the content, so only the dialog was audited" }]
      : []),
    ...listed(
      "Parts were excluded by request",
      exclusions.map(({ selector }) => selector),
    ),
    ...listed("Frames were not audited", frames),
    ...(page.coverage.failedFiles ?? []).map(({ url, kind, reason }) => ({
      kind: "A stylesheet or script did not load, so results may be wrong",
      detail: `the ${kind} ${url} (${reason})`,
    })),
    ...listed(
      "Requests for data failed, so some content may be missing",
      (page.coverage.failedData ?? [])
        .filter(({ refused }) => !refused)
        .map(({ url, reason }) => `${url} (${reason})`),
    ),
    ...caps
      .filter(mayHideFindings)
      .map(({ note }) => ({ kind: "A limit cut the audit short", detail: note })),
  ];
}

function explorationNotes({ states = [], notOperated = [] }: Page["coverage"]): string[] {
  const opened = distinct(
    states.filter(({ audited }) => audited).map(({ steps }) => steps.join(", then ")),
  );
  return [
    ...(opened.length > 0
      ? [`Opened and audited: ${clip(opened.join("; "), 2 * LONGEST_DETAIL)}.`]
      : []),
    ...[...groupBy(notOperated, ({ reason }) => reason)].map(
      ([reason, controls]) =>
        `${reason}: ${clip(controls.map(({ control }) => control).join(", "), LONGEST_DETAIL)}.`,
    ),
  ];
}

function reuseNotes({ reused = [] }: Page["coverage"]): string[] {
  return [...groupBy(reused, ({ from }) => from)].map(([from, taken]) => {
    const things = distinct(
      taken.map(({ what, control }) => control ?? `${what.replace("-", " ")}s`),
    ).join(", ");
    return `Examined on ${from}, which has the same components: ${clip(things, LONGEST_DETAIL)}.`;
  });
}

function mayHideFindings(cap: Cap): boolean {
  return cap.what !== "snippets";
}

function runGaps(name: string, run?: CheckRun): Gap[] {
  if (run?.status === "timeout") return [{ kind: `${name} timed out`, detail: run.error }];
  if (run?.status === "error")
    return [{ kind: `${name} stopped with an error`, detail: run.error }];
  const reason = run?.error ? `. ${run.error}` : "";
  return listed(`${name} could not finish some rules`, run?.skippedRules ?? []).map(
    ({ kind, detail }) => ({ kind, detail: `${detail}${reason}` }),
  );
}

function listed(kind: string, items: string[]): Gap[] {
  return items.length > 0 ? [{ kind, detail: items.join(", ") }] : [];
}
