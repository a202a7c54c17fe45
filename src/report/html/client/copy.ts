import { failureDetails } from "../../failure-details.ts";
import { allGroups, instancesOf, type Listing } from "../../listing.ts";
import { announce, byId } from "./dom.ts";

const CONFIRM_FOR_MS = 4000;

/** Copies the details of a button's finding. */
export async function copyDetails(button: HTMLElement, listing: Listing): Promise<void> {
  const instance = instancesOf(allGroups(listing)).find(
    ({ anchor }) => anchor === button.dataset.copy,
  );
  if (!instance) return;
  if (!(await copyText(failureDetails(instance, listing.environment)))) return;
  announce(`Copied the failure details of ${instance.instanceId}.`);
  button.classList.add("copied");
  setTimeout(() => button.classList.remove("copied"), CONFIRM_FOR_MS);
}

/** Says whether the browser took it. If not, the text is offered selected. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    offer(text);
    return false;
  }
}

function offer(text: string): void {
  const dialog = byId<HTMLDialogElement>("copy-dialog");
  const field = byId<HTMLTextAreaElement>("copy-text");
  byId("copy-close").onclick = () => dialog.close();
  field.value = text;
  dialog.showModal();
  field.focus();
  field.select();
  field.scrollTop = 0;
}
