import type { JSX } from "preact";

/** Where the text goes when the browser refuses the clipboard. */
export function CopyDialog(): JSX.Element {
  return (
    <dialog id="copy-dialog" aria-labelledby="copy-title">
      <h2 id="copy-title">Copy the text yourself</h2>
      <p id="copy-help">
        Your browser refused access to the clipboard. The text is selected: press Ctrl+C, or
        Command+C on a Mac.
      </p>
      <label for="copy-text">The text to copy</label>
      <textarea id="copy-text" aria-describedby="copy-help" rows={12} readonly />
      <button type="button" id="copy-close">
        Close
      </button>
    </dialog>
  );
}
