import { didSomething } from "../records.ts";
import { on, type RecordRule } from "./on.ts";

/** WCAG is content with any key. These are the ones that people expect. */
const USUAL_KEYS: Record<string, string[]> = {
  button: ["Enter", "Space"],
  checkbox: ["Space"],
  switch: ["Space"],
};

const OR = new Intl.ListFormat("en-GB", { type: "disjunction" });

export const KEY_RULES: RecordRule[] = [
  mouseOnlyRule("click-without-focus", false),
  mouseOnlyRule("widget-keyboard", true),
  on(
    "keys",
    "control-ignores-keys",
    ({ control: { ref, access }, responses, click, isDoubleClick }, { fail, pass }) => {
      if (!click) return pass(ref);
      const tried = Object.keys(responses);
      if (access !== "own" || tried.length === 0 || !didSomething(click)) return undefined;
      return fail(ref, isDoubleClick ? "doubleClick" : "click", { keys: OR.format(tried) });
    },
  ),
  on("menu", "control-ignores-keys", ({ menu, arrowMoves }, { fail, pass }) =>
    arrowMoves ? pass(menu) : fail(menu, "menu"),
  ),
  on(
    "choice",
    "control-ignores-keys",
    ({ control: { ref }, effect, by, keysReach }, { fail, pass }) => {
      if (by === "keys") return pass(ref);
      return didSomething(effect) ? fail(ref, keysReach ? "notChosen" : "notReached") : undefined;
    },
  ),
  on("keys", "button-keys", ({ control: { ref, role, isNative }, responses }, { fail, pass }) => {
    const works = Object.keys(responses).find((key) => responses[key]);
    if (!works) return undefined;
    const usual = isNative && role !== "checkbox" ? [] : (USUAL_KEYS[role] ?? []);
    const lacks = usual.find((key) => responses[key] === false);
    if (lacks) return fail(ref, "lacks", { works, lacks, role });
    return usual.every((key) => responses[key]) ? pass(ref) : undefined;
  }),
  on("shortcut", "character-key-shortcut", ({ root, responds, setting }, { ask, fail, pass }) => {
    if (!responds || setting === "on the page") return pass(root);
    return setting === "none" ? fail(root, "always") : ask(root, "settings");
  }),
];

/** One fault has two ids: a control with a role is a widget. */
function mouseOnlyRule(
  id: "click-without-focus" | "widget-keyboard",
  hasRole: boolean,
): RecordRule {
  return on("keys", id, ({ control, click, isDoubleClick, neighbourOpensIt }, { fail, pass }) => {
    const { ref, role, access } = control;
    if (access === "own" || access === "indirect" || (role !== "") !== hasRole) return pass(ref);
    if (neighbourOpensIt) return pass(ref);
    const isOnlyWay = access === "none" || neighbourOpensIt === false;
    if (!isOnlyWay || !click || !didSomething(click)) return undefined;
    return fail(ref, isDoubleClick ? "doubleClicked" : "clicked");
  });
}
