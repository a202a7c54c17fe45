import { count, number } from "../../report/wording.ts";
import { matcher } from "./matcher.ts";

/** Long enough that a screen reader is not interrupted at every key. */
const ANNOUNCE_AFTER_MS = 400;

export function enableSearch(): void {
  const input = document.querySelector<HTMLInputElement>("#query");
  const status = document.querySelector("#matches");
  if (!input || !status) return;
  show("#search", true);
  input.value = new URLSearchParams(location.search).get("q") ?? "";
  status.textContent = filter(input.value);

  let timer: number | undefined;
  input.addEventListener("input", () => {
    const result = filter(input.value);
    clearTimeout(timer);
    timer = window.setTimeout(() => {
      status.textContent = result;
      const query = input.value ? `?${new URLSearchParams({ q: input.value })}` : "";
      history.replaceState(null, "", location.pathname + query);
    }, ANNOUNCE_AFTER_MS);
  });
}

/** Hides what does not match, and says what is left. */
function filter(query: string): string {
  const rows = [...document.querySelectorAll<HTMLElement>("[data-words]")];
  const cards = [...document.querySelectorAll<HTMLElement>(".series")];
  const matches = matcher(query);
  for (const row of rows) row.hidden = !matches(row.dataset.words ?? "", row.dataset.issue ?? "");
  const shown = rows.filter(({ hidden }) => !hidden);
  const issues = new Set(shown.map(({ dataset }) => dataset.issue));
  for (const card of cards) card.hidden = !issues.has(card.dataset.issue);
  show(
    "#recurring",
    cards.some(({ hidden }) => !hidden),
  );
  show("#scans", shown.length > 0);
  if (shown.length === 0) return "No scan matches. Try fewer words.";
  return `Showing ${number(shown.length)} of ${count(rows.length, "scan")}.`;
}

function show(selector: string, isShown: boolean): void {
  document.querySelector(selector)?.toggleAttribute("hidden", !isShown);
}
