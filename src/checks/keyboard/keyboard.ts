import type { Ref } from "../../browser/dom/refs.page.ts";
import { readListeners } from "../../browser/frames/listeners.ts";
import type { Rule } from "../../rules/define-rule.ts";
import type { Check, CheckedPage, CheckOutput } from "../check.ts";
import * as clicks from "./click-rules.ts";
import * as focus from "./focus-rules.ts";
import { probeIndicators } from "./indicators.ts";
import { type Framed, Keys, script } from "./keys.ts";
import { focusOrder } from "./order-rule.ts";
import { probeBars, probeClicks, probeResponses, probeScrollers } from "./probes.ts";
import type { Twins } from "./records.ts";
import { tabThrough } from "./tab-through.ts";
import { keyboardTrap } from "./trap-rule.ts";
import { probeTraps } from "./traps.ts";

/** Presses Tab through the page, and activates nothing. */
export function keyboardCheck(): Check {
  return { run };
}

async function run(page: CheckedPage): Promise<CheckOutput> {
  const keys = new Keys(page);
  const listeners = await readListeners(page);
  const { records: clickable, isComplete: hasAllClicks } = await probeClicks(keys, listeners);
  try {
    const walk = await tabThrough(keys);
    const orders = await keys.gather((frame) => frame.call(script, "tabOrder"));
    const tabOrder = await page.top.call(script, "stopsInOrder");
    const traps = await probeTraps(keys, walk.stuckAt);
    const responses = await probeResponses(keys, listeners, walk.wasInterrupted);
    const bars = await probeBars(keys);
    const indicators = await probeIndicators(keys);
    const scrollers = await probeScrollers(keys);
    const hiddenParts = indicators.flatMap((each) =>
      each.hidden ? { ...each, refs: [each.hidden.part] as [Ref] } : [],
    );
    const inSight = indicators.filter((each) => !focus.staysHidden(each));
    const { isComplete } = walk;
    const outputs = [
      apply(page, clicks.clickWithoutFocus, clickable, hasAllClicks),
      apply(page, clicks.widgetKeyboard, clickable, hasAllClicks),
      apply(page, clicks.clickHandlerRole, clickable, hasAllClicks),
      apply(page, focusOrder, orders, isComplete),
      apply(page, keyboardTrap, traps, isComplete),
      apply(page, focus.focusRemoved, responses, isComplete),
      apply(page, focus.contextChangeOnFocus, responses, isComplete),
      apply(page, focus.focusObscured, bars, isComplete),
      apply(page, focus.focusHiddenContent, hiddenParts, isComplete),
      apply(page, focus.focusVisible, inSight, isComplete),
      apply(page, focus.focusContrast, inSight, isComplete),
      apply(page, focus.focusColourOnly, inSight, isComplete),
      apply(page, focus.scrollsByArrows, scrollers, true),
    ];
    return {
      verdicts: outputs.flatMap(({ verdicts }) => verdicts),
      examined: outputs.flatMap(({ examined }) => examined),
      tabOrder,
      caps: keys.caps,
    };
  } finally {
    await keys.restore();
  }
}

/** `isComplete`: the records cover every element that the rule could report. */
function apply<Observed extends Twins>(
  { frames }: CheckedPage,
  rule: Rule<Observed>,
  records: Framed<Observed>[],
  isComplete: boolean,
): Required<Pick<CheckOutput, "verdicts" | "examined">> {
  const verdicts = records.flatMap((record) =>
    rule(record).map((verdict) => ({ ...verdict, frame: record.frame })),
  );
  const examined = frames.map((frame) => {
    const judged = verdicts.filter((each) => each.frame === frame).map(({ ref }) => ref);
    const seen = records.filter((each) => each.frame === frame).flatMap(({ refs }) => refs);
    return { frame, rules: [rule.id], judged, candidates: isComplete ? seen : undefined };
  });
  return { verdicts, examined };
}
