import { defineRule } from "../../../rules/define-rule.ts";
import { didSomething, type Records } from "../records.ts";

/** WCAG is content with any key. These are the ones that people expect. */
const USUAL_KEYS: Record<string, string[]> = {
  button: ["Enter", "Space"],
  checkbox: ["Space"],
  switch: ["Space"],
};

const OR = new Intl.ListFormat("en-GB", { type: "disjunction" });

export const clickWithoutFocus = mouseOnlyRule("click-without-focus", false);
export const widgetKeyboard = mouseOnlyRule("widget-keyboard", true);

export const ignoresKeys = defineRule(
  "interact",
  "control-ignores-keys",
  ({ control: { ref, access }, responses, click }: Records["keys"], { fail, pass }) => {
    if (!click) return pass(ref);
    const tried = Object.keys(responses);
    if (access !== "own" || tried.length === 0 || !didSomething(click)) return undefined;
    return fail(ref, "click", { keys: OR.format(tried) });
  },
);

export const menuIgnoresKeys = defineRule(
  "interact",
  "control-ignores-keys",
  ({ menu, arrowMoves }: Records["menu"], { fail, pass }) =>
    arrowMoves ? pass(menu) : fail(menu, "menu"),
);

export const choiceIgnoresKeys = defineRule(
  "interact",
  "control-ignores-keys",
  ({ control: { ref }, effect, by, keysReach }: Records["choice"], { fail, pass }) => {
    if (by === "keys") return pass(ref);
    return didSomething(effect) ? fail(ref, keysReach ? "notChosen" : "notReached") : undefined;
  },
);

export const usualKeys = defineRule(
  "interact",
  "button-keys",
  ({ control: { ref, role, isNative }, responses }: Records["keys"], { fail, pass }) => {
    const works = Object.keys(responses).find((key) => responses[key]);
    if (!works) return undefined;
    const usual = isNative && role !== "checkbox" ? [] : (USUAL_KEYS[role] ?? []);
    const lacks = usual.find((key) => responses[key] === false);
    if (lacks) return fail(ref, "lacks", { works, lacks, role });
    return usual.every((key) => responses[key]) ? pass(ref) : undefined;
  },
);

export const characterKeyShortcut = defineRule(
  "interact",
  "character-key-shortcut",
  ({ root, responds, setting }: Records["shortcut"], { ask, fail, pass }) => {
    if (!responds || setting === "on the page") return pass(root);
    return setting === "none" ? fail(root, "always") : ask(root, "settings");
  },
);

/** One fault has two ids: a control with a role is a widget. */
function mouseOnlyRule(id: "click-without-focus" | "widget-keyboard", hasRole: boolean) {
  return defineRule(
    "interact",
    id,
    ({ control, click, neighbourOpensIt }: Records["keys"], { fail, pass }) => {
      const { ref, role, access } = control;
      if (access === "own" || access === "indirect" || (role !== "") !== hasRole) return pass(ref);
      if (neighbourOpensIt) return pass(ref);
      const isOnlyWay = access === "none" || neighbourOpensIt === false;
      return isOnlyWay && click && didSomething(click) ? fail(ref, "clicked") : undefined;
    },
  );
}
