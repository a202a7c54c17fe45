import type { Deadline } from "../browser/deadline.ts";
import { returnToRest } from "../browser/view.ts";
import type { Check, CheckOutput } from "../checks/check.ts";
import { STEP_SHARE } from "../engines/engines.ts";
import { failedRun } from "../engines/job.ts";
import { capEachRule, resultOf, sightingsOf } from "../engines/sightings.ts";
import type { CheckRun } from "../model/page.ts";
import { CHECK_SOURCES, type CheckId, type SourceId } from "../model/vocabulary.ts";
import { ruleFor } from "../rules/catalog.ts";
import type { View } from "./view.ts";

/** Runs the checks that use the page, one by one, or those that do not, all at once. Never throws. */
export async function runChecks(
  view: View,
  kind: "page" | "background",
  deadline: Deadline,
): Promise<void> {
  const due = [...view.session.checks].filter(
    ([id, check]) =>
      Boolean(check.inBackground) === (kind === "background") &&
      !(check.oncePerPage && view.record.checks[id]),
  );
  if (kind === "background") {
    await Promise.all(due.map(([id, check]) => runCheck(view, id, check, deadline.share(0.9))));
    return;
  }
  for (const [id, check] of due) await runCheck(view, id, check, deadline.share(STEP_SHARE));
}

async function runCheck(view: View, id: CheckId, check: Check, deadline: Deadline): Promise<void> {
  const { tab, top, frames, session, record } = view;
  const page = {
    tab,
    top,
    frames,
    guard: session.guard,
    screenshots: session.photographed !== null,
  };
  const started = performance.now();
  const work = async (): Promise<Omit<CheckRun, "ms">> => {
    if (!check.inBackground) await returnToRest(top);
    // A margin, so that a check that uses all its time can still hand in what it found.
    const output = await check.run({ ...page, deadline: deadline.share(0.8) });
    if (output.unavailable) return { status: "unavailable", error: output.unavailable };
    await keep(view, CHECK_SOURCES[id], output);
    return { status: "ok" };
  };
  const outcome = check.inBackground ? deadline.race(work()) : tab.within(deadline, work);
  const run = await outcome.catch(failedRun);
  record.addRun("checks", id, { ...run, ms: Math.round(performance.now() - started) });
}

async function keep(view: View, source: SourceId, output: CheckOutput): Promise<void> {
  const { record, session, tab } = view;
  for (const frame of view.frames) {
    const results = output.results?.filter((result) => result.frame === frame) ?? [];
    const { sightings, cappedRules } = await sightingsOf(
      frame,
      source,
      results,
      session.request.level,
    );
    view.add(sightings, cappedRules);
    for (const { raw, rule, description } of sightings) {
      if (raw.photo) record.addScreenshot(description.locator, rule.id, raw.photo, view.mode);
    }
  }
  view.images.push(...(output.images ?? []));

  const inSource = (output.sourceResults ?? []).map(({ place, ...raw }) => {
    const result = resultOf(source, raw);
    return { place, result, rule: ruleFor(result) };
  });
  const { kept, cappedRules } = capEachRule(inSource, ({ place }) => place.locator);
  for (const { place, result } of kept) {
    record.observe(place, { ...result, viewport: tab.viewport, colourMode: "light" });
  }
  record.noteCapped(cappedRules);
  record.addCoverage({ caps: output.caps });
}
