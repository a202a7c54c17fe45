import { elementOf, lastingRefOf, type Ref } from "../../browser/dom/refs.page.ts";
import { isInScope } from "../../browser/dom/scope.page.ts";
import { queryDeep } from "../../browser/dom/traversal.page.ts";
import { isVisible } from "../../browser/dom/visible.page.ts";
import type { RawResult } from "../../engines/output.page.ts";
import { isLabelledByButton, isUsername, takesFocusItself } from "./fields.page.ts";
import { isNoHeading } from "./headings.page.ts";
import { judgeLink } from "./links-in-text.page.ts";
import {
  canSkipToContent,
  hasNothingToSkip,
  isFootnoteLink,
  startsWithSkipLink,
} from "./navigation.page.ts";
import { headsCells, needsNoHeaders } from "./tables.page.ts";
import { isExemptTarget } from "./targets.page.ts";

/** By rule: why the element passes after all. */
const PASSES: Record<string, (element: Element) => string | undefined> = {
  "aria-allowed-role": isFootnoteLink,
  "autocomplete-valid": isUsername,
  bypass: canSkipToContent,
  "form-submit-button": () => "WCAG does not ask a form to have a submit button.",
  "label-visible": isLabelledByButton,
  "link-in-text-block": (link) => judgeLink(link).passes,
  "p-as-heading": isNoHeading,
  "scrollable-region-focusable": takesFocusItself,
  "skip-link-first": () => startsWithSkipLink() ?? hasNothingToSkip(),
  "target-size": isExemptTarget,
  "target-size-enhanced": isExemptTarget,
  "td-has-header": needsNoHeaders,
  "th-has-data-cells": headsCells,
};

export function reasonsToPass(asked: [rule: string, ref: Ref][]): (string | undefined)[] {
  const known = new Map<string, string | undefined>();
  return asked.map(([rule, ref]) => {
    const [key, element] = [`${rule} ${ref}`, elementOf(ref)];
    if (!known.has(key) && element.isConnected) known.set(key, PASSES[rule]?.(element));
    return known.get(key);
  });
}

export function linksByColourAlone(): RawResult[] {
  return queryDeep("a[href]:not([role]), [role=link]").flatMap((link) => {
    const message = isInScope(link) && isVisible(link) && judgeLink(link).fails;
    if (!message) return [];
    return { ref: lastingRefOf(link), rule: "colour-only-link", outcome: "failed", message };
  });
}
