import { render } from "preact";
import { draftOf, issueLink, reviewUrls, titleProblem, type UrlReview } from "./draft.ts";
import { Rejections, verdictOn } from "./feedback.tsx";
import { ManualSteps } from "./manual-steps.tsx";

/** Long enough that a screen reader is not interrupted at each key. */
const PAUSE_MS = 700;

const form = byId<HTMLFormElement>("request");
const title = byId<HTMLInputElement>("title");
const list = byId<HTMLTextAreaElement>("urls");
const { repository, domains = "[]" } = form.dataset;
let pause: number | undefined;

form.hidden = false;
form.addEventListener("input", () => {
  render(null, byId("manual-steps"));
  // Not on leaving a field: text that appears then would move the button from under a click.
  clearTimeout(pause);
  pause = window.setTimeout(validate, PAUSE_MS);
});
form.addEventListener("submit", (event) => {
  event.preventDefault();
  submit();
});
// The browser restores the fields on going back.
window.addEventListener("pageshow", () => validate());

function submit(): void {
  const { urls } = validate(true);
  const invalid = form.querySelector<HTMLElement>("[aria-invalid=true]");
  if (invalid) {
    invalid.focus();
    return;
  }
  const draft = draftOf(new FormData(form), urls);
  const link = repository ? issueLink(repository, draft) : undefined;
  if (link?.holdsUrls) {
    location.assign(link.href);
    return;
  }
  render(<ManualSteps draft={draft} href={link?.href} />, byId("manual-steps"));
  byId("manual-steps-heading").focus();
}

function validate(isFinal = false): UrlReview {
  clearTimeout(pause);
  const problem = titleProblem(title.value);
  tell(title, problem ?? "", problem !== undefined);

  const review = reviewUrls(list.value, JSON.parse(domains));
  const verdict = verdictOn(review);
  if (isFinal && !verdict) tell(list, "Enter at least one URL.", true);
  else tell(list, verdict, review.problem !== undefined || review.rejected.length > 0);
  render(<Rejections review={review} onRemove={removeRejected} />, byId("rejected"));
  return review;
}

function removeRejected(): void {
  list.value = validate().urls.join("\n");
  list.focus();
  validate();
}

function tell(field: HTMLElement, message: string, isInvalid: boolean): void {
  field.setAttribute("aria-invalid", String(isInvalid));
  const status = byId(`${field.id}-status`);
  // Writing the same words again would have them announced again.
  if (status.textContent !== message) status.textContent = message;
}

function byId<Kind extends HTMLElement>(id: string): Kind {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The form has no #${id}`);
  return element as Kind;
}
