import { render } from "preact";
import { draftOf, issueLink } from "./draft.ts";
import { Accepted, Rejections, verdictOn } from "./feedback.tsx";
import { ManualSteps } from "./manual-steps.tsx";
import { pagesProblem, reviewUrls, skipProblem, titleProblem, type UrlReview } from "./review.ts";

/** Long enough that a screen reader is not interrupted at each key. */
const PAUSE_MS = 700;

const form = byId<HTMLFormElement>("request");
const title = byId<HTMLInputElement>("title");
const list = byId<HTMLTextAreaElement>("urls");
const more = byId<HTMLDetailsElement>("more");
const pages = byId<HTMLInputElement>("pages");
const skip = byId<HTMLTextAreaElement>("skip");
const { repository, domains = "[]" } = form.dataset;
let pause: number | undefined;

form.hidden = false;
form.addEventListener("input", () => {
  render(null, byId("manual-steps"));
  // Not on leaving a field: text that appears then would move the button from under a click.
  clearTimeout(pause);
  pause = window.setTimeout(validate, PAUSE_MS);
});
// At once, so that nobody leaves for GitHub before the list has been shown.
list.addEventListener("input", showAccepted);
form.addEventListener("submit", (event) => {
  event.preventDefault();
  submit();
});
// The browser restores the fields on going back.
window.addEventListener("pageshow", () => {
  const fields = more.querySelectorAll<HTMLInputElement>("[name]");
  more.open ||= [...fields].some(({ value }) => value !== "");
  validate();
});

function submit(): void {
  const review = validate(true);
  const invalid = form.querySelector<HTMLElement>("[aria-invalid=true]");
  if (invalid) {
    more.open ||= more.contains(invalid);
    invalid.focus();
    return;
  }
  const draft = draftOf(new FormData(form), review);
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
  const review = showAccepted();
  const wrongPages = pagesProblem(pages.value);
  tell(title, titleProblem(title.value));
  tell(pages, wrongPages);
  tell(skip, skipProblem(skip.value, review.urls));

  const verdict = verdictOn(review, wrongPages ? "" : pages.value);
  if (isFinal && !verdict) tell(list, "Enter at least one URL.");
  else tell(list, verdict, review.problem !== undefined || review.rejected.length > 0);
  render(<Rejections review={review} onRemove={removeRejected} />, byId("rejected"));
  return review;
}

function showAccepted(): UrlReview {
  const review = reviewUrls(list.value, JSON.parse(domains));
  render(<Accepted {...review} />, byId("accepted"));
  return review;
}

function removeRejected(): void {
  const { urls, settingLines } = validate();
  list.value = [...urls, ...settingLines].join("\n");
  list.focus();
  validate();
}

function tell(field: HTMLElement, message: string = "", isInvalid: boolean = message !== ""): void {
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
