import { queryDeep } from "../dom/traversal.page.ts";

let hiding: Animation[] = [];

/** Makes the innermost elements that show one of these texts transparent, without changing the DOM. */
export function hide(texts: string[]): void {
  const has = (text: string | null | undefined): boolean => {
    const lower = text?.replace(/\s+/g, " ").toLowerCase();
    return texts.some((each) => lower?.includes(each));
  };
  const showing = queryDeep("body, body *, :host *").filter((element) => {
    const { value, placeholder, alt } = element as HTMLInputElement;
    const generated = ["::before", "::after"].map(
      (pseudo) => getComputedStyle(element, pseudo).content,
    );
    const own = [element, element.shadowRoot].flatMap((each) =>
      [...(each?.childNodes ?? [])].map((node) => node.nodeValue),
    );
    if ([`${value}`, placeholder, alt, ...generated, own.join("")].some(has)) return true;
    // A secret may be spread over several elements.
    return (
      has(element.textContent) && ![...element.children].some((child) => has(child.textContent))
    );
  });
  hiding = showing.map((element) =>
    (element.closest("select") ?? element).animate(
      { opacity: [0, 0], filter: ["opacity(0)", "opacity(0)"] },
      1e9,
    ),
  );
}

export function show(): void {
  for (const animation of hiding.splice(0)) animation.cancel();
}
