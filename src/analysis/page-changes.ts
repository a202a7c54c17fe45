import { createHash } from "node:crypto";
import { digest } from "../browser/dom/digest.ts";
import { stableText, withoutGeneratedTokens } from "../browser/dom/tokens.ts";
import { wasAudited } from "../model/audited.ts";
import { type Signature, signaturesOnly } from "../model/examined/visit.ts";
import { distinct } from "../model/group.ts";
import type { Page } from "../model/page.ts";
import type { Finding, Report } from "../model/report.ts";
import type { Viewport } from "../model/vocabulary.ts";
import { isRecognisable } from "./recognise-page.ts";
import { showed, visitIn, visitsIn } from "./visits.ts";

/** How many looks of its page a finding is remembered with. */
const MOST_LOOKS = 3;
const PAGES_NAMED = 5;
/** Marks a look that is only a title, which is all that a report of version 1.1 has of a page. */
const TITLE_ONLY = "title:";
const ELEMENT_WITHOUT_CHILDREN = /^<[^<>]*>[^<>]*(<\/[^<>]*>)?$/;

type Origin = Pick<Finding, "seenOn" | "seenWithout">;

/**
 * Says whether two scans saw the same page, whole. A finding may be gone only because a notice took
 * the page's place, or because a stylesheet, a script or its data did not load.
 */
export class PageChanges {
  private readonly now: Map<string, Page>;
  private readonly before: Map<string, Page>;
  private readonly seenInBaseline: Set<Finding>;
  private readonly withBadTitle: Set<string>;
  /** By id: the packed signatures of a page as it was. */
  private readonly looks: Map<string, string>;
  private readonly lookIds = new Map<string, string>();

  constructor(baseline: Report, pages: Page[]) {
    this.now = byUrl(pages);
    this.before = byUrl(baseline.pages);
    this.seenInBaseline = new Set(baseline.findings);
    this.looks = new Map(Object.entries(baseline.earlierPages ?? {}));
    const isAboutTitle = ({ rule }: Finding): boolean =>
      baseline.rules[rule]?.wcag.some(({ sc }) => sc === "2.4.2") ?? false;
    this.withBadTitle = new Set(baseline.findings.filter(isAboutTitle).map(({ url }) => url));
  }

  /** Whether today's page can show an earlier finding to be fixed. */
  allowsFix(finding: Finding, viewport: Viewport): boolean {
    const page = this.now.get(finding.url);
    if (!page || !this.isOtherPageKept(finding)) return false;
    const { seenOn = [], seenWithout = [] } = this.originOf(finding);
    const isNewlyMissing = (name: string): boolean => !seenWithout.includes(name);
    if (missingFiles(page).some(isNewlyMissing)) return false;
    if (page.examined === undefined) return true;

    const visit = visitIn(page.examined, viewport);
    if (!visit) return false;
    const { signature } = visit;
    const looks = seenOn.map((id) => this.looks.get(id) ?? "");
    const alike = looks.filter((look) => looksLike(look, viewport, signature));
    if (seenOn.length > 0 ? alike.length === 0 : signature.isNotice) return false;
    const isLate =
      signature.isUnfinished && !alike.some((look) => signatureIn(look, viewport)?.isUnfinished);
    if (!isLate && !missingData(page).some(isNewlyMissing)) return true;
    // The data might have brought the element, or what it holds.
    return showed(visit, finding.locator) && ELEMENT_WITHOUT_CHILDREN.test(finding.html);
  }

  /** Whether the baseline's page can show one of today's findings to be new. */
  allowsNew(finding: Finding, viewport: Viewport): boolean {
    const [then, now] = [this.before.get(finding.url), this.now.get(finding.url)];
    if (!then || !now || !this.isOtherPageKept(finding)) return false;
    const missingNow = missingFrom(now);
    if (missingFrom(then).some((name) => !missingNow.includes(name))) return false;
    const [before, after] = [then, now].map(({ examined }) => signatureIn(examined, viewport));
    if (before?.isUnfinished && !after?.isUnfinished) return false;
    return this.isKept(finding.url, viewport);
  }

  /** What a finding that stays unchecked must remember of the page on which it was seen. */
  originOf(finding: Finding): Origin {
    const { url, seenOn = [] } = finding;
    const then = this.before.get(url);
    if (!then) return finding;
    if (!this.seenInBaseline.has(finding))
      return { seenOn: finding.seenOn ?? [this.lookIdOf(then)], seenWithout: finding.seenWithout };
    const seenWithout = missingFrom(then, this.now.get(url));
    return {
      seenOn: distinct([...seenOn.slice(0, MOST_LOOKS - 1), this.lookIdOf(then)]),
      ...(seenWithout.length > 0 && { seenWithout }),
    };
  }

  /** A fault in a header recurs on a notice too. It can still be fixed when the real page is back. */
  originOfRecurring(earlier: Finding): Origin {
    const viewports = this.now.get(earlier.url)?.coverage.viewports ?? [];
    const packed = this.now.get(earlier.url)?.examined;
    const seenOn = this.originOf(earlier).seenOn?.filter((id) =>
      viewports.some((viewport) => {
        const signature = signatureIn(packed, viewport);
        return signature && !looksLike(this.looks.get(id) ?? "", viewport, signature);
      }),
    );
    return seenOn?.length ? { seenOn } : {};
  }

  /** The looks that these findings name, for the report. */
  looksFor(findings: Finding[]): Pick<Report, "earlierPages"> {
    const ids = distinct(findings.flatMap(({ seenOn = [] }) => seenOn)).sort();
    const entries = ids.map((id) => [id, this.looks.get(id) ?? ""]);
    return entries.length > 0 ? { earlierPages: Object.fromEntries(entries) } : {};
  }

  /** For a reader who wonders why these were not rechecked on a page that was audited. */
  notesOn(notRechecked: Finding[]): string[] {
    const changed = distinct(notRechecked.map(({ url }) => url)).filter(
      (url) => this.before.has(url) && this.now.has(url) && !this.isKept(url),
    );
    if (changed.length === 0) return [];
    const more = changed.length > PAGES_NAMED ? `, and ${changed.length - PAGES_NAMED} more` : "";
    return [
      `Earlier findings were not rechecked on pages that no longer look as they did in the baseline. A notice, such as “Your session has expired”, may have taken their place: ${changed.slice(0, PAGES_NAMED).join(", ")}${more}`,
    ];
  }

  private isOtherPageKept({ comparedWith }: Finding): boolean {
    return !comparedWith || !this.before.has(comparedWith) || this.isKept(comparedWith);
  }

  private isKept(url: string, viewport?: Viewport): boolean {
    const [then, packed] = [this.before.get(url), this.now.get(url)?.examined];
    if (!then || packed === undefined) return true;
    const look = this.looks.get(this.lookIdOf(then)) ?? "";
    return visitsIn(packed)
      .filter((visit) => !viewport || visit.viewport === viewport)
      .every((visit) => looksLike(look, visit.viewport, visit.signature));
  }

  private lookIdOf({ url, title, examined }: Page): string {
    const known = this.lookIds.get(url);
    if (known) return known;
    const titleKey = this.withBadTitle.has(url) ? 0 : digest(stableText(title));
    const look = examined === undefined ? TITLE_ONLY + titleKey : signaturesOnly(examined);
    const id = createHash("sha256").update(look).digest("base64url").slice(0, 10);
    this.looks.set(id, look);
    this.lookIds.set(url, id);
    return id;
  }
}

function byUrl(pages: Page[]): Map<string, Page> {
  return new Map(pages.filter(wasAudited).map((page) => [page.url, page]));
}

function looksLike(look: string, viewport: Viewport, now: Signature): boolean {
  if (look.startsWith(TITLE_ONLY))
    return !now.isNotice && [0, now.title].includes(Number(look.slice(TITLE_ONLY.length)));
  const then = signatureIn(look, viewport);
  return then !== undefined && isRecognisable(then, now);
}

/** Another viewport's, if that one was not audited. */
function signatureIn(packed: string | undefined, viewport: Viewport): Signature | undefined {
  if (!packed || packed.startsWith(TITLE_ONLY)) return undefined;
  return (visitIn(packed, viewport) ?? visitsIn(packed)[0])?.signature;
}

/** A report that lacks one of the lists is from before it was kept. It refused the same addresses as `later`. */
function missingFrom({ coverage }: Page, later?: Page): string[] {
  const lists = (["failedFiles", "failedData"] as const).map(
    (key): { url: string }[] =>
      coverage[key] ?? later?.coverage[key]?.filter(({ refused }) => refused) ?? [],
  );
  return distinct([...(lists[0] ?? []).map(fileName), ...(lists[1] ?? []).map(dataName)]);
}

function missingFiles({ coverage }: Page): string[] {
  return coverage.failedFiles?.map(fileName) ?? [];
}

function missingData({ coverage }: Page): string[] {
  return coverage.failedData?.map(dataName) ?? [];
}

/** Without the query, which often changes with each build. */
function fileName({ url }: { url: string }): string {
  return url.replace(/[?#].*/s, "");
}

function dataName({ url }: { url: string }): string {
  return withoutGeneratedTokens(url);
}
