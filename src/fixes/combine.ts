import type { Fix } from "../model/evidence.ts";

/** A colour that fails in both modes needs a rule for each, and both must have worked. */
export function acrossColourModes(fixes: Fix[], failingModes: number): Fix | undefined {
  const [light, dark] = fixes;
  if (!light || failingModes === 1) return light;
  if (!dark) {
    const note = "Not verified: it fails in the other colour mode too, and has no fix for that.";
    return { ...light, verified: false, note };
  }
  return {
    ...(light.verified ? dark : light),
    before: `${light.before}\n${dark.before}`,
    after: `${light.after}\n${dark.after}`,
    summary: `${light.summary} ${dark.summary}`,
  };
}

/** The first viewport's fix is the one shown. It stays verified only if it served the next too. */
export function acrossViewports(first: Fix | undefined, next: Fix): Fix {
  if (!first?.verified) return first ?? next;
  if (!next.verified) return { ...first, verified: false, note: next.note };
  if (first.language === "html" || first.after === next.after) return first;
  const note = `Not verified in every viewport, since another needs a different change. ${next.summary}`;
  return { ...first, verified: false, note };
}
