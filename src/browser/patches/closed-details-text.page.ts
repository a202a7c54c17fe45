import { isUndrawn } from "../dom/visible.page.ts";

const innerText = Object.getOwnPropertyDescriptor(HTMLElement.prototype, "innerText") ?? {};

/**
 * Chrome gives no `innerText` for what it has put off drawing, as in a closed `<details>`. An engine
 * that audits such content, and reads names that way, would find every label in it empty.
 */
export async function withClosedDetailsText<T>(work: () => Promise<T>): Promise<T> {
  Object.defineProperty(HTMLElement.prototype, "innerText", {
    get(this: HTMLElement): string {
      const text = innerText.get?.call(this);
      if (text) return text;
      return isUndrawn(this) ? this.textContent : "";
    },
  });
  try {
    return await work();
  } finally {
    Object.defineProperty(HTMLElement.prototype, "innerText", innerText);
  }
}
