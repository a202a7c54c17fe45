import type { Deadline } from "../browser/deadline.ts";
import { type Sightings, sightingsOf } from "../engines/sightings.ts";
import { findingsOf, type Tool } from "../fixes/findings.ts";
import type { Audit } from "../fixes/verify.ts";
import { CHECK_SOURCES, type CheckId } from "../model/vocabulary.ts";
import type { View } from "./view.ts";

/** The checks that only read the page. The others press keys or resize it, and take far longer. */
const READING_CHECKS: CheckId[] = ["alt-text", "language"];
/** A run before any change and one trial, where no engine may take over half of what is left. */
const RUNS_NEEDED = 3;

/** Audits the page again, and records nothing. */
export function secondLook(view: View, reporters: Tool[], deadline: Deadline): Audit {
  const { request, engines } = view.session;
  const able = toolsFor(view, reporters, deadline);
  return async ({ colourOnly, tools = able }) => {
    const ids = request.engines.filter((id) => tools.includes(id));
    const audits = await engines.audit(view, ids, { level: request.level, colourOnly }, deadline);
    const done = audits.filter(({ run }) => run.status === "ok");
    const checks = new Map<CheckId, Sightings[]>();
    for (const id of READING_CHECKS.filter((each) => tools.includes(each))) {
      const found = await view.tab
        .within(deadline, () => recheck(view, id, deadline))
        .catch(() => null);
      if (found) checks.set(id, found);
    }
    const all = [...done, ...[...checks.values()].flat()];
    return {
      findings: findingsOf(all.flatMap(({ sightings }) => sightings)),
      finished: [...done.map(({ engine }) => engine), ...checks.keys()],
      gaps: done.flatMap(({ engine, run, lostFrames }) =>
        [...(run.skippedRules ?? []), ...lostFrames.map(({ id }) => id)].map(
          (gap) => `${engine} ${gap}`,
        ),
      ),
      capped: all.some(({ cappedRules }) => cappedRules.length > 0),
    };
  };
}

/** All that finished the first time, since any may object to a fix; short of time, its reporters. */
function toolsFor({ session, record }: View, reporters: Tool[], deadline: Deadline): Tool[] {
  const runs = { ...record.engines, ...record.checks };
  const engines = session.request.engines.filter((id) => runs[id]?.status === "ok");
  const ms = engines.reduce((sum, id) => sum + (runs[id]?.ms ?? 0), 0);
  const hasTime = ms * RUNS_NEEDED < deadline.remaining;
  return [
    ...engines.filter((id) => hasTime || reporters.includes(id)),
    ...READING_CHECKS.filter((id) => runs[id]?.status === "ok"),
  ];
}

async function recheck(view: View, id: CheckId, deadline: Deadline): Promise<Sightings[]> {
  const { tab, top, frames, session } = view;
  const page = { tab, top, frames, guard: session.guard, screenshots: false, deadline };
  const { results = [] } = (await session.checks.get(id)?.run(page)) ?? {};
  return Promise.all(
    frames.map((frame) => {
      const own = results.filter((result) => result.frame === frame);
      return sightingsOf(frame, CHECK_SOURCES[id], own, session.request.level);
    }),
  );
}
