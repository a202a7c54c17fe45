import type { Ref } from "../../../browser/dom/refs.page.ts";
import { step } from "../../../model/exploring-steps.ts";
import { canBeJudged, type Facts, type Probe } from "../records.ts";
import type { User } from "../user.ts";

const [SOME_VALUE, WRONG_VALUE] = ["1234", "x"];
const CHANGE = { select: "ArrowDown", toggle: "Space" };
const UNDO = { text: ["ControlOrMeta+a", "Delete"], select: ["ArrowUp"], toggle: ["Space"] };

/** Gives a control focus, and a field a new value, which it then takes back. */
export async function* probeField(control: Facts, user: User): Probe {
  const { ref, name, input } = control;
  const unfocused = await user.mark(ref);
  await user.focus(ref);
  const onFocus = await user.effectSince(unfocused);
  yield { kind: "focusing", steps: [step("focus", { control: name })], control, effect: onFocus };
  if (!input || !canBeJudged(onFocus) || (await user.ask("focused"))?.ref !== ref)
    return user.clearUp(unfocused, onFocus);

  const wasWarned = await user.ask("warnsOfChange", ref);
  const before = await user.mark(ref);
  await (input === "text" ? user.type(SOME_VALUE) : user.press(CHANGE[input]));
  const effect = await user.effectSince(before);
  const steps = [step("change", { control: name })];
  yield { kind: "input", steps, control, effect, wasWarned };
  if (canBeJudged(effect))
    yield { kind: "state", steps, appeared: effect.hasContent ? effect.appeared : [] };
  await user.clearUp(before, effect);
  if (!(await user.ask("focus", ref))) return;
  for (const key of UNDO[input]) await user.driver.press(key);
  await user.driver.wait();
}

export async function* probePaste(control: Facts, user: User): Probe {
  if (!(await user.focus(control.ref))) return;
  const steps = [step("paste", { control: control.name })];
  yield { kind: "paste", steps, control, ...(await user.ask("tryPasting", control.ref)) };
}

/** Sends a form empty, and then with a wrong value. The control is its button. */
export async function* probeForm(button: Facts, user: User): Probe {
  const control = button.name;
  const showedErrors = yield* submit(button.ref, [step("submitEmpty", { control })], "empty", user);
  const field = await user.ask("fieldWithFormat", button.ref);
  if (field === null || !(await user.focus(field))) return;
  const typing = step("type", { text: WRONG_VALUE, control: await user.ask("nameOf", field) });
  await user.type(WRONG_VALUE);
  yield* submit(
    button.ref,
    [typing, step("press", { control })],
    "wrong value",
    user,
    showedErrors,
  );
}

/** Returns whether the page showed errors of its own. */
async function* submit(
  button: Ref,
  steps: string[],
  attempt: "empty" | "wrong value",
  user: User,
  followsErrors = false,
): Probe<boolean> {
  if (!(await user.focus(button))) return false;
  await user.ask("beforeSubmitting", button);
  const before = await user.mark(button);
  await user.press("Enter");
  const effect = await user.effectSince(before);
  if (canBeJudged(effect)) {
    const errors = await user.ask("errorsSince", before.id, effect.alerted, attempt === "empty");
    const announced = effect.announced || effect.focus !== "same";
    yield { kind: "submission", steps, attempt, followsErrors, announced, ...errors };
    yield { kind: "state", steps, appeared: effect.hasContent ? effect.appeared : [] };
  }
  await user.clearUp(before, effect);
  return effect.textChanged;
}
