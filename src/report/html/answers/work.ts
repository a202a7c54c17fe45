import { keyOf, mergeAnswers } from "../../../analysis/audit/merge-answers.ts";
import type { Answer, Answers, OwnFinding } from "../../../model/answers.ts";
import { distinct, groupBy } from "../../../model/group.ts";

/** What the browser keeps. A later release must read it too. */
interface Stored {
  /** What the person has added to the report's answers, and withdrawn from them. */
  own: Answers;
  /** The keys of entries that have left this browser. To replace one, it must be withdrawn. */
  shared: string[];
  /** Text that belongs to no answer yet, by its field. */
  drafts: Record<string, string>;
  by: string;
}

type Shelf = Pick<Storage, "getItem" | "setItem">;

/** A person's work on a report. It lies over the answers of whichever report of the series is open. */
export class Work {
  /** The report's answers with the person's. */
  answers: Answers;
  /** False once the browser has refused to keep a change. */
  isKept = true;
  #stored: Stored;
  readonly #base: Answers;
  readonly #key: string;
  readonly #shelf: () => Shelf;

  /** `shelf` may throw, as `localStorage` does where it is forbidden. */
  constructor(base: Answers, key: string, shelf: () => Shelf) {
    this.#base = base;
    this.#key = key;
    this.#shelf = shelf;
    this.#stored = this.#read();
    this.answers = mergeAnswers(base, this.#stored.own);
  }

  get by(): string {
    return this.#stored.by;
  }

  get drafts(): Readonly<Record<string, string>> {
    return this.#stored.drafts;
  }

  /** What this report does not have yet. */
  get news(): Answers {
    const { answers, findings, withdrawn = [] } = this.answers;
    const known = groupBy([...this.#base.answers, ...this.#base.findings], keyOf);
    const isNew = (entry: Answer | OwnFinding): boolean => {
      const seen = new Set(known.get(keyOf(entry))?.flatMap(seenIn));
      return !known.has(keyOf(entry)) || seenIn(entry).some((digest) => !seen.has(digest));
    };
    const settled = new Set(this.#base.withdrawn);
    return {
      version: this.#base.version,
      answers: answers.filter(isNew),
      findings: findings.filter(isNew),
      withdrawn: withdrawn.filter((key) => !settled.has(key)),
    };
  }

  change(next: Partial<Pick<Answers, "answers" | "findings">>): void {
    const known = new Set([...keysIn(this.#base), ...this.#stored.shared]);
    const changed = { ...this.answers, ...next };
    const standing = new Set(keysIn(changed));
    const gone = [
      ...(this.answers.withdrawn ?? []),
      ...keysIn(this.answers).filter((key) => known.has(key)),
    ];
    this.#take({ ...changed, withdrawn: distinct(gone).filter((key) => !standing.has(key)) });
  }

  /** Adds a colleague's file. Answers that disagree both stay, and show as a clash. */
  merge(incoming: Answers): void {
    this.#stored.shared = distinct([...this.#stored.shared, ...keysIn(incoming)]);
    this.#take(mergeAnswers(this.answers, incoming));
  }

  /** Notes that the answers have gone into a file or a comment. */
  share(): void {
    this.#stored.shared = distinct([...this.#stored.shared, ...keysIn(this.news)]);
    this.#write();
  }

  /** The name goes on later answers, and on earlier ones that had the name as it was. */
  sign(by: string): void {
    const mine = new Set(keysIn(this.news));
    const signed = <Entry extends Answer | OwnFinding>(entry: Entry): Entry =>
      mine.has(keyOf(entry)) && (entry.by ?? "") === this.by.trim()
        ? { ...entry, by: by.trim() || undefined }
        : entry;
    const { answers, findings } = this.answers;
    const next = { ...this.answers, answers: answers.map(signed), findings: findings.map(signed) };
    this.#stored.by = by;
    this.#take(next);
  }

  draft(field: string, text: string): void {
    if (text) this.#stored.drafts[field] = text;
    else delete this.#stored.drafts[field];
    this.#write();
  }

  /** For when another tab has changed it. */
  reload(): void {
    this.#stored = this.#read();
    this.answers = mergeAnswers(this.#base, this.#stored.own);
  }

  #take(answers: Answers): void {
    this.answers = answers;
    this.#stored.own = this.news;
    this.#write();
  }

  #write(): void {
    try {
      this.#shelf().setItem(this.#key, JSON.stringify(this.#stored));
      this.isKept = true;
    } catch {
      this.isKept = false;
    }
  }

  #read(): Stored {
    const none = { version: this.#base.version, answers: [], findings: [] };
    const blank: Stored = { own: none, shared: [], drafts: {}, by: "" };
    try {
      const stored: Stored = { ...blank, ...JSON.parse(this.#shelf().getItem(this.#key) ?? "{}") };
      // This throws if the entries are not answers.
      keysIn(stored.own);
      return stored;
    } catch {
      return blank;
    }
  }
}

export function sizeOf({ answers, findings, withdrawn = [] }: Answers): number {
  return answers.length + findings.length || withdrawn.length;
}

function keysIn({ answers, findings }: Answers): string[] {
  return [...answers, ...findings].map(keyOf);
}

function seenIn(entry: Answer | OwnFinding): string[] {
  return ("seen" in entry && entry.seen) || [];
}
