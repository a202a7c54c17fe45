import type { RuleId } from "./catalog/index.ts";

type Evidence = "judged" | "searched";

/** The answer to these lies in the component and not in its content, so its instances share one question. */
export const ASKED_ONCE_PER_PATTERN: ReadonlySet<string> = new Set<RuleId>([
  "accessible-authentication",
  "aria-combobox",
  "aria-valid-attr-value",
  "canvas-alt",
  "click-handler-role",
  "dragging-alternative",
  "focus-visible",
  "form-change-of-context",
  "hover-content-persistent",
  "nested-interactive",
  "p-as-heading",
  "scrollable-region-focusable",
  "svg-img-alt",
  "text-as-picture",
  "text-as-table",
  "viewport-font-size",
  "widget-keyboard",
]);

/**
 * Engines can only guess at these, so what one of our checks saw on the element is the answer. It must
 * have `judged` that very element, or for a `searched` rule have found nothing to judge in it.
 */
export const ANSWERED_BY_CHECKS: Record<string, Evidence | undefined> = {
  "focus-removed": "judged",
  "focus-visible": "judged",
  "form-change-of-context": "judged",
  "hover-content-persistent": "judged",
  "widget-keyboard": "judged",
  "zoom-text-clipped": "searched",
} satisfies Partial<Record<RuleId, Evidence>>;
