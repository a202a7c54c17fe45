const DAY_MS = 86_400_000;

/** A scan may run at any time on the day that it is due, so it is overdue once that day is over. */
export function markOverdue(): void {
  const notice = document.querySelector<HTMLElement>("#overdue");
  for (const badge of document.querySelectorAll<HTMLElement>("[data-due]")) {
    const card = badge.closest("article");
    if (!notice || !card || Date.now() < Date.parse(badge.dataset.due ?? "") + DAY_MS) continue;
    badge.hidden = false;
    notice.hidden = false;
    const link = document.createElement("a");
    link.href = `#${card.id}`;
    link.textContent = `Overdue: ${card.querySelector("h3")?.textContent}`;
    notice.querySelector("ul")?.appendChild(document.createElement("li")).append(link);
  }
}
