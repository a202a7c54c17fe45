import { render } from "preact";
import { unpack } from "../pack.ts";
import { Aid } from "../sample/aid.tsx";
import type { AidId, SampledPage } from "../sample/kinds.ts";

/** Fills the help beside a criterion when it is opened. */
export function startAids(): void {
  let pages: SampledPage[] | undefined;
  const fill = ({ target }: Event): void => {
    const fold = target as HTMLDetailsElement;
    if (!fold.open || !fold.dataset.aid || !fold.lastElementChild) return;
    pages ??= unpack(document.getElementById("sample-data")?.textContent ?? "[[-1]]");
    render(<Aid id={fold.dataset.aid as AidId} pages={pages ?? []} />, fold.lastElementChild);
  };
  // The event does not bubble.
  document.addEventListener("toggle", fill, { capture: true });
}
