/** Every table's frame is a tab stop, in case it scrolls. This leaves only those that do. */
export function dropIdleTabStops(): void {
  const observer = new ResizeObserver((entries) => {
    for (const { target } of entries) {
      if (target.scrollWidth > target.clientWidth) target.setAttribute("tabindex", "0");
      else target.removeAttribute("tabindex");
    }
  });
  for (const frame of document.querySelectorAll(".table")) observer.observe(frame);
}
