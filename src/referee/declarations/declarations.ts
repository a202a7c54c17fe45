import type { Tab } from "../../browser/chrome/tab.ts";
import type { Deadline } from "../../browser/deadline.ts";
import { elementsScript } from "../../browser/frames/elements.ts";
import type { LocatedResult } from "../../engines/locate-results.ts";
import { logged } from "../../model/debug-log.ts";
import type { Declaration } from "../../model/evidence.ts";
import type { Reuse } from "../../model/reuse.ts";
import { StyleInspector } from "./style-inspector.ts";
import { isTraceable, type Kind, kindsAmong, lookUp, withUtilities } from "./trace.ts";

type Wanted = LocatedResult & { located: LocatedResult };

/** Adds the CSS behind each of our own results about colour or focus. Never throws. */
export async function withDeclarations<Each extends LocatedResult>(
  results: Each[],
  tab: Tab,
  deadline: Deadline,
  reuse?: Reuse,
): Promise<Each[]> {
  const wanted = results
    .filter(needsDeclaration)
    .map((located) => ({ ...located, located, contrast: located.result.contrast }));
  if (wanted.length === 0) return results;
  const found = new Map<LocatedResult, Declaration>();
  const budget = deadline.share(0.8);
  const trace = async (inspector: StyleInspector): Promise<void> => {
    for (const kind of await kindsAmong(wanted)) {
      const declaration = budget.expired ? null : await declarationOf(kind, inspector, reuse);
      if (!declaration) continue;
      for (const each of await withUtilities(kind, declaration))
        found.set(each.finding.located, each.declaration);
    }
  };
  await tab
    .within(deadline, () => StyleInspector.use(tab, trace, deadline))
    .catch(logged("the declarations could not be traced"));
  return results.map((each) => {
    const declaration = found.get(each);
    return declaration ? { ...each, result: { ...each.result, declaration } } : each;
  });
}

export function needsDeclaration(located: LocatedResult): boolean {
  return isTraceable(located) && ["chrome", "quorum"].includes(located.result.engine);
}

/** One that stands in the page itself has another address and line on every page. */
export function isInFile(declaration: Declaration, { traffic }: Tab): boolean {
  const { formerly, ofField } = declaration;
  return [declaration, formerly, ofField].every(
    (each) => !each || traffic.stylesheetUrls.includes(each.url),
  );
}

async function declarationOf(
  kind: Kind<Wanted>,
  inspector: StyleInspector,
  reuse: Reuse | undefined,
): Promise<Declaration | null> {
  const trace = async (): Promise<Declaration | null> =>
    (await lookUp(kind, inspector))?.declaration ?? null;
  const { frame, ref } = kind.members[0].finding.element;
  if (!reuse || frame.owner) return trace();
  const { key } = await frame.call(elementsScript, "fingerprint", ref);
  return reuse({
    what: "declaration",
    key: JSON.stringify([key, kind.key, kind.suspects.map((each) => ({ ...each, ref: 0 }))]),
    async run() {
      const result = await trace();
      return { result, kept: !result || isInFile(result, frame.tab) ? result : undefined };
    },
    adopt: (kept: Declaration | null) => kept,
  });
}
