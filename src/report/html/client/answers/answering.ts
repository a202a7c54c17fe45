import type { Verdict } from "../../../../model/answers.ts";
import { STATUS_NAMES, tallyOf } from "../../../exports/remarks.ts";
import { answerableIn } from "../../../listing/answered-listing.ts";
import { allGroups, groupsIn, type Instance } from "../../../listing.ts";
import { count } from "../../../wording.ts";
import type { AuditFacts } from "../../answers/audit-facts.ts";
import { withVerdictOn, withVerdictOnCriterion } from "../../answers/changes.ts";
import { sizeOf } from "../../answers/work.ts";
import { announce, byId, onActivate } from "../dom.ts";
import type { Explorer } from "../explorer.tsx";
import { startOwnFindings } from "./own-findings.tsx";
import { Session } from "./session.tsx";
import { NOT_KEPT, startSharing } from "./sharing.tsx";

const NO_DATA = "The report's data files did not load, so no answer can be taken.";

/** Lets a person answer. It resolves once the page shows any work that the browser has kept. */
export async function startAnswering(explorer: Explorer, facts: AuditFacts): Promise<void> {
  const loading = explorer.source.then(
    ({ listing }) => start(new Session(explorer, listing, facts)),
    () => {
      for (const id of ["sharing", "own-list"]) byId(id).textContent = NO_DATA;
      return undefined;
    },
  );
  const withForm = async (
    control: Element,
    act: (session: Session, form: HTMLElement) => unknown,
  ) => {
    const form = control.closest<HTMLElement>("[data-answer]");
    const session = form && (await loading);
    if (form && session) await act(session, form);
    else if (form) announce(NO_DATA);
  };
  document.addEventListener("input", ({ target }) =>
    withForm(target as Element, target instanceof HTMLTextAreaElement ? takeNote : takeVerdict),
  );
  document.addEventListener("focusout", ({ target }) => {
    if (target instanceof HTMLTextAreaElement) withForm(target, (session) => session.recount());
  });
  onActivate("[data-undo]", (button) =>
    withForm(button, (session, form) => {
      // The button is about to go.
      form.querySelector("input")?.focus();
      return decide(session, form, undefined, noteIn(form));
    }),
  );
  onActivate("[data-proposal]", (button) =>
    withForm(button, (session, form) => {
      form.querySelector<HTMLElement>("[value=not-applicable]")?.focus();
      return decide(
        session,
        form,
        "not-applicable",
        noteIn(form) || (button.dataset.proposal ?? ""),
      );
    }),
  );
  onActivate("[data-alone]", async ({ dataset: { alone = "" } }) => {
    const session = await loading;
    if (!session) return announce(NO_DATA);
    session.opened.add(alone);
    await session.apply();
    byId(alone).querySelector("input")?.focus();
  });
  if (Session.hasWork(facts)) await (await loading)?.apply({ moves: true });
}

function start(session: Session): Session {
  startSharing(session);
  startOwnFindings(session);
  addEventListener("beforeunload", (event) => {
    if (!session.work.isKept && sizeOf(session.work.news) > 0) event.preventDefault();
  });
  return session;
}

function takeVerdict(session: Session, form: HTMLElement): Promise<void> {
  return decide(session, form, verdictIn(form), noteIn(form));
}

/** Nothing is drawn again, so the caret stays where it is. */
function takeNote(session: Session, form: HTMLElement): void {
  const verdict = verdictIn(form);
  if (verdict) record(session, form, verdict, noteIn(form));
  else session.work.draft(form.dataset.answer ?? "", noteIn(form));
}

async function decide(
  session: Session,
  form: HTMLElement,
  verdict: Verdict["verdict"] | undefined,
  note: string,
): Promise<void> {
  const subject = form.dataset.answer ?? "";
  record(session, form, verdict, note);
  session.work.draft(subject, verdict ? "" : note);
  await session.apply();
  const left = isCriterion(subject)
    ? `Of the criteria, ${tallyOf(session.results)}.`
    : `${count(groupsIn(session.listing, "review").length, "question is", "questions are")} left.`;
  const taken = verdict ? `Answered: ${STATUS_NAMES[verdict]}.` : "The answer is undone.";
  announce(`${taken} ${left}${session.work.isKept ? "" : ` ${NOT_KEPT}`}`);
}

function record(
  session: Session,
  form: HTMLElement,
  verdict: Verdict["verdict"] | undefined,
  note: string,
): void {
  const subject = form.dataset.answer ?? "";
  const given = verdict && { verdict, note: note.trim() ? note : undefined, ...session.signature };
  const before = session.work.answers.answers;
  const answers = isCriterion(subject)
    ? withVerdictOnCriterion(before, subject, given)
    : withVerdictOn(before, ...targetsOf(session, subject), given);
  session.work.change({ answers });
}

/** The instances that a form speaks for, among all. A card on screen may be an excerpt of a large report's. */
function targetsOf({ explorer, listing }: Session, anchor: string): [Instance[], Instance[]] {
  const all = answerableIn(listing);
  const cards = allGroups(explorer.hasDrawn ? explorer.view.cards : listing);
  const shown = cards.find((card) => card.anchor === anchor)?.instances ?? [{ anchor }];
  const anchors = new Set(shown.map((each) => each.anchor));
  return [all.filter((each) => anchors.has(each.anchor)), all];
}

function isCriterion(subject: string): boolean {
  return /^\d/.test(subject);
}

function verdictIn(form: HTMLElement): Verdict["verdict"] | undefined {
  return form.querySelector<HTMLInputElement>(":checked")?.value as Verdict["verdict"] | undefined;
}

function noteIn(form: HTMLElement): string {
  return form.querySelector("textarea")?.value ?? "";
}
