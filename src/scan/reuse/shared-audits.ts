import type { Frame } from "../../browser/chrome/frame.ts";
import { pageScript } from "../../browser/chrome/page-script.ts";
import type { Ref } from "../../browser/dom/refs.page.ts";
import { describeElements } from "../../browser/frames/elements.ts";
import type { Reuse } from "../../model/reuse.ts";
import type { EngineResult } from "../../model/scan-result.ts";
import { ruleFor } from "../../rules/catalog.ts";
import { missedWithRefs, type PartAudit } from "../explored.ts";

const script = pageScript<typeof import("./opened-part.page.ts")>("opened-part");

/** Its refs are positions among the part's elements. */
interface KeptAudit extends Omit<PartAudit, "results"> {
  results: { ref: Ref; result: EngineResult }[];
}

/**
 * Audits what a control has opened, unless that has been audited with the same markup and look. An
 * audit runs none of the page's code, so this also serves pages whose scripts differ.
 */
export async function sharedAudit(
  top: Frame,
  reuse: Reuse,
  { control, key }: { control: string; key: string },
  audit: () => Promise<PartAudit>,
): Promise<PartAudit> {
  const part = await top.call(script, "describePart");
  if (!part) return audit();
  const { members } = part;
  return reuse({
    what: "state",
    control,
    key: `${key} ${part.key}`,
    async run() {
      const found = await audit();
      const results = found.results.map(({ element: { ref }, result }) => ({ ref, result }));
      let isWhole = found.audited;
      const kept = withRefs({ ...found, results }, (ref) => {
        isWhole &&= members.includes(ref);
        return members.indexOf(ref);
      });
      return { result: found, kept: isWhole ? kept : undefined };
    },
    async adopt(kept: KeptAudit) {
      const own = withRefs(kept, (position) => members[position] ?? 0);
      const refs = own.results.map(({ ref }) => ref);
      const descriptions = await describeElements(top, refs);
      const results = own.results.flatMap(({ ref, result }) => {
        const description = descriptions.get(ref);
        const located = { raw: { ...result, ref }, result, rule: ruleFor(result) };
        return description ? { ...located, element: { frame: top, ref }, description } : [];
      });
      return results.length === refs.length ? { ...own, results } : undefined;
    },
  });
}

function withRefs(audit: KeptAudit, replace: (ref: Ref) => Ref): KeptAudit {
  return {
    ...audit,
    results: audit.results.map((each) => ({ ...each, ref: replace(each.ref) })),
    missed: missedWithRefs(audit.missed, replace),
  };
}
