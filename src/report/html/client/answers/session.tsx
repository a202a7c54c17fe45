import { type JSX, render } from "preact";
import { AnswerBook } from "../../../../analysis/audit/answer-book.ts";
import { criteriaOf } from "../../../../analysis/audit/criteria.ts";
import type { CriterionResult, Verdict } from "../../../../model/answers.ts";
import { hasDocuments } from "../../../exports/remarks.ts";
import { answeredListing } from "../../../listing/answered-listing.ts";
import type { Listing } from "../../../listing.ts";
import { withVisibleText } from "../../../plain-text.ts";
import { type AuditFacts, sourceOf } from "../../answers/audit-facts.ts";
import { CriteriaTable, CriterionAnswer, StatusBadge, Tally } from "../../answers/criteria.tsx";
import { sizeOf, Work } from "../../answers/work.ts";
import type { Forms } from "../../view.ts";
import { byId } from "../dom.ts";
import type { Explorer } from "../explorer.tsx";
import { keepingPlace } from "../place.ts";

const STORAGE_PREFIX = "a11y-quorum answers ";

/** The audit as it stands in this browser: the person's work, and the report under it. */
export class Session {
  readonly work: Work;
  readonly facts: AuditFacts;
  readonly explorer: Explorer;
  /** Every finding, under the current answers. */
  listing: Listing;
  results: CriterionResult[];
  /** The instances whose own form is shown. */
  readonly opened = new Set<string>();
  readonly #original: Listing;
  readonly #listeners: (() => void)[] = [];
  #hasDrawn = false;

  constructor(explorer: Explorer, listing: Listing, facts: AuditFacts) {
    const key = STORAGE_PREFIX + facts.series;
    this.explorer = explorer;
    this.facts = facts;
    this.#original = listing;
    this.listing = listing;
    this.results = facts.criteria;
    this.work = new Work(facts.answers, key, () => localStorage);
    explorer.view.forms = this.#forms;
    addEventListener("storage", (event) => {
      if (event.key !== key) return;
      this.work.reload();
      this.apply();
    });
  }

  static hasWork({ series }: AuditFacts): boolean {
    try {
      return localStorage.getItem(STORAGE_PREFIX + series) !== null;
    } catch {
      return false;
    }
  }

  /** Who answers, and when. */
  get signature(): Pick<Verdict, "by" | "date"> {
    const now = new Date();
    const local = new Date(now.getTime() - now.getTimezoneOffset() * 60_000);
    return { by: this.work.by.trim() || undefined, date: local.toISOString().slice(0, 10) };
  }

  onChange(listener: () => void): void {
    this.#listeners.push(listener);
  }

  /** For a change that moves no count, such as that of a note. */
  recount(): void {
    const { answers } = this.work;
    this.listing = answeredListing(this.#original, answers, this.facts.scan);
    const source = sourceOf(this.listing, this.facts, answers);
    const results = criteriaOf(source, new AnswerBook(answers.answers));
    // The page has a place only for the report's criteria, and only the scan can propose an answer.
    this.results = this.facts.criteria.flatMap(({ sc, proposal }) => {
      const result = results.find((each) => each.sc === sc);
      return result ? { ...withVisibleText(result), proposal } : [];
    });
    for (const listener of this.#listeners) listener();
  }

  /** Shows the answers everywhere. Cards stay where they are under the reader's hands, unless `moves`. */
  async apply({ moves = false } = {}): Promise<void> {
    this.recount();
    keepingPlace(() => this.#drawCriteria());
    const { listing, results } = this;
    const openCriteria = results.filter(({ status }) => status === "open").length;
    await this.explorer.revise({ listing, openCriteria, forms: this.#forms }, moves);
  }

  get #forms(): Forms {
    return { drafts: this.work.drafts, opened: this.opened, unsent: sizeOf(this.work.news) };
  }

  #drawCriteria(): void {
    const { results, work, facts } = this;
    const draw = (part: JSX.Element, holder: Element | null): void => {
      if (!holder) return;
      if (!this.#hasDrawn) holder.replaceChildren();
      render(part, holder);
    };
    draw(<Tally results={results} />, byId("tally"));
    draw(
      <CriteriaTable results={results} hasDocuments={hasDocuments(facts.pages)} />,
      byId("criteria-table"),
    );
    for (const result of results) {
      const { sc } = result;
      draw(<StatusBadge result={result} />, document.querySelector(`[data-status="${sc}"]`));
      draw(
        <CriterionAnswer result={result} draft={work.drafts[sc]} />,
        document.querySelector(`[data-criterion="${sc}"]`),
      );
    }
    this.#hasDrawn = true;
  }
}
