/**
 * Every table's frame is a tab stop, in case it scrolls. This leaves only those that do, and returns
 * a function to call when the page has new tables.
 */
export function dropIdleTabStops(): () => void {
  const observer = new ResizeObserver((entries) => {
    for (const { target } of entries) {
      if (target.scrollWidth > target.clientWidth) target.setAttribute("tabindex", "0");
      else target.removeAttribute("tabindex");
    }
  });
  const watch = (): void => {
    observer.disconnect();
    for (const frame of document.querySelectorAll(".table")) observer.observe(frame);
  };
  watch();
  return watch;
}
