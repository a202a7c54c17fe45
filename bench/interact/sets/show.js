import { createRoot } from "react-dom/client";

/** Renders the widget that the page names. */
export function show(wrap, widgets) {
  const place = document.querySelector("[data-widget]");
  createRoot(place).render(wrap(widgets[place.dataset.widget]));
}
