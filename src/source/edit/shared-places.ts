import { mayHarmOtherPages, sharedFixId } from "../../fixes/shared/shared-fix.ts";
import { wasAudited } from "../../model/audited.ts";
import { type Fix, REFUSED } from "../../model/evidence.ts";
import { groupBy } from "../../model/group.ts";
import type { Finding } from "../../model/report.ts";
import type { Harm } from "../../model/shared-fix.ts";
import { isComputed, type SourceElement } from "../markup/element.ts";
import { fitOf, UNIQUE_TAGS } from "../match/fit.ts";
import { renderedOf } from "../match/rendered.ts";
import { wordsOf } from "../match/words.ts";
import type { SourceText } from "../text.ts";
import { originKey } from "../trace.ts";
import { type Edit, LeftAlone } from "./edit.ts";
import { markupEdits } from "./markup-fix.ts";
import type { Project } from "./project.ts";

/** These fixes have the same effect on any page. */
const HOLD_ANYWHERE = [
  "tabindex",
  "scrollable-region-focusable",
  "meta-viewport",
  "meta-viewport-large",
];

/**
 * One place in the source may write many pages. Each method throws `LeftAlone` unless the scan shows
 * that an edit holds on every scanned page that the place may affect.
 */
export class SharedPlaces {
  private readonly project: Project;
  private readonly byRule: Map<string, Finding[]>;
  /** By fix: the pages that verified it for a finding of their own. */
  private readonly verifiedOn = new Map<string, Set<string>>();
  /** By element and edit: why it was left alone, or nothing. Thousands of findings may share one. */
  private readonly answers = new Map<string, string | undefined>();

  constructor(project: Project) {
    const { findings } = project.report;
    this.project = project;
    this.byRule = groupBy(findings, ({ rule }) => rule);
    for (const { fix, url } of findings) {
      if (!fix?.verified || !mayHarmOtherPages(fix)) continue;
      const id = sharedFixId(fix);
      this.verifiedOn.set(id, (this.verifiedOn.get(id) ?? new Set<string>()).add(url));
    }
  }

  /** For pages that do not have the finding. The scan tried the fix on those. */
  checkTrials(fix: Fix, finding: Finding, source: SourceText): void {
    if (!mayHarmOtherPages(fix)) return;
    const id = sharedFixId(fix);
    this.once(`${id} ${source.file.name}`, () => {
      const { sharedFixes, pages } = this.project.report;
      const others = pages.filter((page) => wasAudited(page) && page.engines.axe);
      const { harms = [], untried = others.map(({ url }) => url), isCut } = sharedFixes?.[id] ?? {};
      const harm = harms.find((each) => this.mayComeFrom(each, finding, source));
      if (harm) return `On ${harm.url}, the same change ${harm.effect}.`;
      const unknown = untried.find(
        (url) => !this.verifiedOn.get(id)?.has(url) && this.project.mayWrite(source, url),
      );
      if (unknown) return notTriedOn(unknown);
      return isCut ? "The same change harms other pages, or was not tried on them." : undefined;
    });
  }

  /** For pages that have the finding too. Each must have verified the same edit for itself. */
  checkMarkup(edits: Edit[], finding: Finding, element: SourceElement, source: SourceText): void {
    const isComputedRole = ["role", "type", "href"].some((name) =>
      isComputed(element.attributes.get(name)?.value ?? ""),
    );
    if (finding.rule === "aria-allowed-attr" && isComputedRole)
      throw new LeftAlone(
        "Its role is computed, so the attribute may be right where the role differs.",
      );
    if (finding.rule === "svg-img-alt" && mayBeNamed(element))
      throw new LeftAlone(
        "Its content or its name is computed, so it may need to be heard elsewhere.",
      );
    if (HOLD_ANYWHERE.includes(finding.rule)) return;

    this.once(JSON.stringify([finding.rule, source.file.name, edits]), () => {
      const written = (this.byRule.get(finding.rule) ?? []).filter((other) =>
        this.mayHaveWritten(other, finding, element, source),
      );
      for (const [url, onPage] of groupBy(written, (other) => other.url)) {
        const fixes = onPage.flatMap((other) => (other.fix ? { ...other, fix: other.fix } : []));
        const refused = fixes.find(({ fix }) => fix.note?.startsWith(REFUSED));
        if (refused) return `The same place brings a new finding on ${url} when it is changed.`;
        const rival = fixes.find((other) => !makesEdits(other, edits, element, source));
        if (rival)
          return `The same place writes ${url}, which needs another change. ${rival.fix.summary}`;
        if (!fixes.some(({ fix }) => fix.verified))
          return `The same place writes ${url}, and the scan could not show that the change is right there.`;
      }
      const unseen = this.project.report.pages.find(
        (page) =>
          wasAudited(page) &&
          (page.engines.axe?.status ?? "ok") !== "ok" &&
          !written.some(({ url }) => url === page.url) &&
          this.project.mayWrite(source, page.url),
      );
      return unseen && notTriedOn(unseen.url);
    });
  }

  /** An image that is decoration on one page may be all that names a link on another. */
  checkDecoration(finding: Finding, texts: Map<Finding, string>): void {
    const needsText = this.byRule
      .get(finding.rule)
      ?.find(
        (other) =>
          isSamePlace(other, finding) &&
          other.image?.role === "functional" &&
          texts.get(other) !== "",
      );
    if (needsText)
      throw new LeftAlone(
        `The same place writes the image of a link or button on ${needsText.url}, which needs a text.`,
      );
  }

  private once(key: string, findObstacle: () => string | undefined): void {
    if (!this.answers.has(key)) this.answers.set(key, findObstacle());
    const obstacle = this.answers.get(key);
    if (obstacle) throw new LeftAlone(obstacle);
  }

  /** A trial changes every declaration that looks like the fix's, though another file may have written it. */
  private mayComeFrom({ url, sheet }: Harm, { declaration }: Finding, source: SourceText): boolean {
    const isOwnCopy =
      sheet && declaration && this.project.hasOtherFileAt(sheet, source, declaration.value);
    return !isOwnCopy && this.project.mayWrite(source, url);
  }

  /** A finding that was not traced may come from here too. */
  private mayHaveWritten(
    other: Finding,
    finding: Finding,
    element: SourceElement,
    source: SourceText,
  ): boolean {
    if (other.origin) return isSamePlace(other, finding);
    if (other.originCandidates)
      return other.originCandidates.some((origin) => isSamePlace({ origin }, finding));
    const rendered = renderedOf(other.html, other.path);
    if (rendered?.tag !== element.tag || !this.project.mayWrite(source, other.url)) return false;
    return UNIQUE_TAGS.has(element.tag) || fitOf(element, rendered, source) !== undefined;
  }
}

function mayBeNamed(icon: SourceElement): boolean {
  const isNaming = ["aria-label", "aria-labelledby"].some((name) => icon.attributes.has(name));
  return isNaming || wordsOf(icon).length > 1;
}

function isSamePlace({ origin }: Pick<Finding, "origin">, finding: Finding): boolean {
  return !!origin && !!finding.origin && originKey(origin) === originKey(finding.origin);
}

function makesEdits(
  other: Finding & { fix: Fix },
  edits: Edit[],
  element: SourceElement,
  source: SourceText,
): boolean {
  try {
    return JSON.stringify(markupEdits(other.fix, other, element, source)) === JSON.stringify(edits);
  } catch (error) {
    if (error instanceof LeftAlone) return false;
    throw error;
  }
}

function notTriedOn(url: string): string {
  return `The same place may write ${url}, where the scan did not try the change.`;
}
