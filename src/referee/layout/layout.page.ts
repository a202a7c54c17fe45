import { elementOf, lastingRefOf, type Ref } from "../../browser/dom/refs.page.ts";
import { isInScope } from "../../browser/dom/scope.page.ts";
import type { LayoutFacts, LayoutRule } from "../../rules/rulings/layout.ts";
import { describeBoldText } from "./bold-text.page.ts";
import { Ids } from "./duplicate-ids.page.ts";
import { describeUnlabelledField, formOf } from "./fields.page.ts";
import { describeGraphic } from "./graphics.page.ts";
import { describeLink, findLinks } from "./links-in-text.page.ts";
import {
  countControls,
  describePageStart,
  describeRefresh,
  describeScrolling,
  Links,
} from "./navigation.page.ts";
import { describeTable } from "./tables.page.ts";
import { Targets } from "./targets.page.ts";

export interface Subject {
  rule: LayoutRule;
  ref: Ref;
}

export interface Observed extends Subject {
  facts: LayoutFacts[LayoutRule];
  /** The search found it, so it is observed whatever the engines say. */
  isOwn: boolean;
}

type Probes = { [Id in LayoutRule]: (element: Element) => LayoutFacts[Id] };

/** By rule: the elements that may fail it. */
const SEARCHES = {
  "duplicate-id-aria": () => new Ids().findDuplicates(),
  "link-in-text-block": findLinks,
  "target-size": () => new Targets(new Links()).findCrowded(),
} satisfies Partial<Record<LayoutRule, () => Element[]>>;

export type SearchedRule = keyof typeof SEARCHES;

export function search(rules: SearchedRule[]): Subject[] {
  return rules.flatMap((rule) =>
    SEARCHES[rule]()
      .filter(isInScope)
      .map((element) => ({ rule, ref: lastingRefOf(element) })),
  );
}

/** The facts about each subject, for as many as time allows. */
export function observe(own: Subject[], claimed: Subject[], msLeft: number): Observed[] {
  const end = performance.now() + msLeft;
  const links = new Links();
  const targets = new Targets(links);
  const probes = probesWith(links, targets);
  const observed = new Map<string, Observed>();
  try {
    for (const [index, { rule, ref }] of [...own, ...claimed].entries()) {
      if (performance.now() > end) break;
      const [key, element] = [`${rule} ${ref}`, elementOf(ref)];
      if (observed.has(key) || !element.isConnected) continue;
      observed.set(key, { rule, ref, facts: probes[rule](element), isOwn: index < own.length });
    }
  } finally {
    targets.restoreScrolling?.();
  }
  return [...observed.values()];
}

function probesWith(links: Links, targets: Targets): Probes {
  const ids = new Ids();
  return {
    "aria-allowed-role": (link) => ({ isLink: link.matches("a[href]"), role: link.role ?? "" }),
    "aria-hidden-focus": countControls,
    "autocomplete-valid": (field) => ({
      type: field instanceof HTMLInputElement ? field.type : "",
      value: field.getAttribute("autocomplete") ?? "",
    }),
    bypass: describePageStart,
    "duplicate-id-aria": (element) => ids.describe(element),
    "focus-order-semantics": (element) => ({
      canScroll: /auto|scroll/.test(getComputedStyle(element).overflow),
    }),
    "form-group": (field) => ({ form: formOf(field) }),
    "form-submit-button": () => null,
    "identical-links-same-context": (link) => links.withNameOf(link),
    "identical-links-same-purpose": (link) => links.withNameOf(link),
    "label-for-valid": (label) => ({
      hasField: label instanceof HTMLLabelElement && label.control !== null,
    }),
    "label-visible": describeUnlabelledField,
    "link-in-text-block": describeLink,
    "meta-refresh": describeRefresh,
    "meta-refresh-no-exceptions": describeRefresh,
    "p-as-heading": describeBoldText,
    "scrollable-region-focusable": describeScrolling,
    "skip-link-first": describePageStart,
    "svg-img-alt": describeGraphic,
    "target-size": (target) => targets.describe(target),
    "target-size-enhanced": (target) => targets.describe(target),
    "td-has-header": describeTable,
    "th-has-data-cells": describeTable,
    "widget-keyboard": (link) => ({ hasTwinInTabOrder: links.hasTwinInTabOrder(link) }),
  };
}
