import { canBeJudged, type Effect, type Records } from "../records.ts";
import { on, type RecordRule } from "./on.ts";

export const STATE_RULES: RecordRule[] = [
  // It only fails. Whether the control passes is known once the press has been undone.
  on(
    "pressed",
    "state-not-exposed",
    ({ control: { ref, state, hasNativeState }, effect }, { fail }) => {
      if (!state) return undefined;
      if (state.name === "aria-expanded") {
        const opened = effect.hasContent && !effect.vanished && state.value !== "true";
        return opened && effect.state !== "true"
          ? fail(ref, "opened", { value: effect.state ?? "" })
          : undefined;
      }
      const changed = effect.lookChanged || effect.hasContent;
      return changed && !hasNativeState && !isExposed(effect)
        ? fail(ref, "look", state)
        : undefined;
    },
  ),
  on("undone", "state-not-exposed", (record, { fail, pass }) => {
    const { control, effect, after } = record;
    const { ref, state } = control;
    if (!toggles(record)) return state && !effect.stateChanged ? undefined : pass(ref);
    const isDisclosure = state?.name === "aria-expanded";
    if (isDisclosure && effect.hasContent && effect.state === "true" && after.state === "true")
      return fail(ref, "closed", { value: "true" });
    if (control.hasNativeState || isExposed(effect)) return pass(ref);
    if (isDisclosure && effect.vanished && !effect.hasContent) return fail(ref, "closed", state);
    if (state || control.access !== "own" || effect.focus !== "same") return pass(ref);
    // A carousel with two slides comes back too, but it replaces one with the other.
    if (effect.hasContent !== effect.vanished) return fail(ref, "noExpanded");
    const switches = effect.lookChanged && !after.lookChanged && !effect.vanished;
    return switches ? fail(ref, "noPressed") : pass(ref);
  }),
  on("choice", "state-not-exposed", ({ control: { ref }, effect, isMarked }, { fail, pass }) => {
    if (isMarked) return pass(ref);
    const shows = canBeJudged(effect) && (effect.hasContent || effect.textChanged);
    return shows ? fail(ref, "notSelected") : undefined;
  }),
  on("message", "status-message", (record, { fail, pass }) => {
    const { control, effect } = record;
    if (!effect.message) return undefined;
    const { ref, text } = effect.message;
    // What a control shows and hides again is content, whatever it says.
    const isContent =
      control.state || control.hasNativeState || (toggles(record) && effect.appeared.length > 0);
    return isContent || effect.announced || effect.focus !== "same"
      ? pass(ref)
      : fail(ref, "silent", { text });
  }),
  on("input", "status-message", ({ control, effect }, { ask, fail, pass }) => {
    if (!effect.message || !canBeJudged(effect) || control.input === "toggle") return undefined;
    const { ref, text, describesControl } = effect.message;
    if (effect.announced || effect.focus !== "same") return pass(ref);
    return (describesControl ? ask : fail)(ref, "silent", { text });
  }),
];

/** Whether a screen reader user learns of the change. */
function isExposed({ stateChanged, announced, focus }: Effect): boolean {
  return stateChanged || announced || focus === "inside";
}

/** Whether the page went back to how it was. Escape also dismisses a message, which is no toggle. */
function toggles({ effect, after, by }: Records["undone"]): boolean {
  const isBack = after.appeared.length === 0 && !after.vanished && !after.textChanged;
  return isBack && (by === "control" || !effect.message);
}
