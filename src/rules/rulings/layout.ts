import type { RuleId } from "../catalog/index.ts";
import { judgeBoldText } from "./bold-text.ts";
import { judgeDuplicateId } from "./duplicate-ids.ts";
import { judgeAutocomplete, judgeChoice, judgeLabelFor, judgeVisibleLabel } from "./forms.ts";
import { judgeGraphic } from "./graphics.ts";
import { judgeLinkInText } from "./link-in-text.ts";
import {
  judgeBypass,
  judgeHiddenControls,
  judgeLinkRole,
  judgeRefresh,
  judgeSameName,
  judgeScrolling,
  judgeSkipLink,
  judgeSkippedControl,
  judgeTabStop,
} from "./navigation.ts";
import { type Judge, pass, type Ruling } from "./ruling.ts";
import { judgeDataCells, judgeHeaders } from "./tables.ts";
import { judgeEnhancedTarget, judgeTarget } from "./target-size.ts";

const RULES = {
  "aria-allowed-role": judgeLinkRole,
  "aria-hidden-focus": judgeHiddenControls,
  "autocomplete-valid": judgeAutocomplete,
  bypass: judgeBypass,
  "duplicate-id-aria": judgeDuplicateId,
  "focus-order-semantics": judgeTabStop,
  "form-group": judgeChoice,
  "form-submit-button": (_: null) => pass("submitNotNeeded"),
  "identical-links-same-context": judgeSameName,
  "identical-links-same-purpose": judgeSameName,
  "label-for-valid": judgeLabelFor,
  "label-visible": judgeVisibleLabel,
  "link-in-text-block": judgeLinkInText,
  "meta-refresh": judgeRefresh,
  "meta-refresh-no-exceptions": judgeRefresh,
  "p-as-heading": judgeBoldText,
  "scrollable-region-focusable": judgeScrolling,
  "skip-link-first": judgeSkipLink,
  "svg-img-alt": judgeGraphic,
  "target-size": judgeTarget,
  "target-size-enhanced": judgeEnhancedTarget,
  "td-has-header": judgeDataCells,
  "th-has-data-cells": judgeHeaders,
  "widget-keyboard": judgeSkippedControl,
} satisfies Partial<Record<RuleId, Judge<never>>>;

export type LayoutRule = keyof typeof RULES;

/** By rule: what it needs to know about an element. */
export type LayoutFacts = { [Id in LayoutRule]: Parameters<(typeof RULES)[Id]>[0] };

/** Decides what follows from how Chrome laid the page out. */
export function judgeLayout<Id extends LayoutRule>(
  rule: Id,
  facts: LayoutFacts[Id],
): Ruling | undefined {
  const judges: { [Each in LayoutRule]: Judge<LayoutFacts[Each]> } = RULES;
  return judges[rule](facts);
}

export function isLayoutRule(id: string): id is LayoutRule {
  return id in RULES;
}
