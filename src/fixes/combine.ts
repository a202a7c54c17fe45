import type { Fix } from "../model/evidence.ts";
import { withClasses } from "../model/utility-class.ts";

/** A colour that fails in both modes needs a rule for each, and both must have worked. */
export function acrossColourModes(fixes: Fix[], failingModes: number): Fix | undefined {
  const [light, dark] = fixes;
  if (!light || failingModes === 1) return light;
  if (!dark) {
    const note = "Not verified: it fails in the other colour mode too, and has no fix for that.";
    return { ...light, verified: false, note };
  }
  if (light.after === dark.after) return light.verified ? dark : light;
  if (light.classes || dark.classes) return withClassesOfBoth(light, dark);
  if (light.effect) return light.verified ? dark : light;
  return {
    ...(light.verified ? dark : light),
    before: `${light.before}\n${dark.before}`,
    after: `${light.after}\n${dark.after}`,
    summary: `${light.summary} ${dark.summary}`,
  };
}

/** Only if the dark mode gets a class of its own, which takes the place of the one that would have kept it. */
function withClassesOfBoth(light: Fix, dark: Fix): Fix {
  const [forDark, another] = dark.classes?.add ?? [];
  if (!light.classes || !dark.classes || !forDark?.includes("dark:") || another) {
    const note = `Not verified in both colour modes, since the dark one needs a different change. ${dark.summary}`;
    return { ...light, verified: false, note };
  }
  const remove = [...light.classes.remove, ...dark.classes.remove];
  const add = [...light.classes.add.filter((name) => !name.includes("dark:")), forDark];
  const needsBuild = light.classes.needsBuild ?? dark.classes.needsBuild;
  return {
    ...(light.verified ? dark : light),
    before: light.before,
    after: light.before.replace(/(?<= class=")[^"]*/, (names) =>
      withClasses(names.split(/\s+/), { remove, add }),
    ),
    summary: `Change the class ${remove.join(" ")} to ${add.join(" ")}.`,
    classes: { remove, add, ...(needsBuild && { needsBuild }) },
    effect: `${light.effect}\n${dark.effect}`,
  };
}

/** The first viewport's fix is the one shown. It stays verified only if it served the next too. */
export function acrossViewports(first: Fix | undefined, next: Fix): Fix {
  if (!first?.verified) return first ?? next;
  if (!next.verified) return { ...first, verified: false, note: next.note };
  if ((first.language === "html" && !first.classes) || first.after === next.after) return first;
  const note = `Not verified in every viewport, since another needs a different change. ${next.summary}`;
  return { ...first, verified: false, note };
}
