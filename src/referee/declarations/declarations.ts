import type { Tab } from "../../browser/chrome/tab.ts";
import type { Deadline } from "../../browser/deadline.ts";
import type { LocatedResult } from "../../engines/locate-results.ts";
import { logged, timed } from "../../model/debug-log.ts";
import { StyleInspector } from "./style-inspector.ts";
import { isTraceable, traceDeclarations } from "./trace.ts";

/** Adds the CSS behind each of our own results about colour or focus. Never throws. */
export async function withDeclarations<Each extends LocatedResult>(
  results: Each[],
  tab: Tab,
  deadline: Deadline,
): Promise<Each[]> {
  const wanted = results
    .filter((each) => isTraceable(each) && ["chrome", "quorum"].includes(each.result.engine))
    .map((located) => ({ ...located, located, contrast: located.result.contrast }));
  if (wanted.length === 0) return results;
  const trace = () =>
    StyleInspector.use(
      tab,
      (inspector) => traceDeclarations(wanted, inspector, deadline.share(0.8)),
      deadline,
    );
  const traced = await timed("tracing declarations", () => tab.within(deadline, trace)).catch(
    logged("the declarations could not be traced"),
  );
  const found = new Map(
    [...(traced ?? [])].map(([{ located }, { declaration }]) => [located, declaration]),
  );
  return results.map((each) => {
    const declaration = found.get(each);
    return declaration ? { ...each, result: { ...each.result, declaration } } : each;
  });
}
