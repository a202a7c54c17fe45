import type { Ref } from "../../browser/dom/refs.page.ts";
import type { Control } from "./controls.page.ts";
import type { User } from "./user.ts";

const WRONG_VALUE = "x";

/** Sends a form empty, and then with a wrong value, and examines how it shows its errors. */
export async function examineForm({ ref: form, name }: Control, user: User): Promise<boolean> {
  const {
    button,
    withFormat: [field],
  } = await user.ask("formParts", form);
  if (button === null || !(await user.focus(button))) return false;
  const showedErrors = await submit(
    form,
    button,
    [`Press ${name} with the form empty`],
    false,
    user,
  );
  if (field === undefined || !(await user.focus(field))) return true;
  const steps = [`Type “${WRONG_VALUE}” in ${await user.ask("nameOf", field)}`, `Press ${name}`];
  await user.type(WRONG_VALUE);
  await submit(form, button, steps, true, user, showedErrors);
  return true;
}

/** Says whether the page showed errors of its own. */
async function submit(
  form: Ref,
  button: Ref,
  steps: string[],
  wasWrong: boolean,
  user: User,
  isRepeat = false,
): Promise<boolean> {
  if (!(await user.focus(button))) return false;
  await user.ask("beforeSubmitting", form);
  const before = await user.mark(button);
  await user.press("Enter");
  const effect = await user.effectSince(before);
  if (effect.routed) await user.ask("goBack");
  // The server would have answered, and it was never asked.
  if (effect.wasStopped || effect.routed) return false;
  const results = effect.alerted ? null : await user.ask("errorsSince", before.id, form, wasWrong);
  await user.explorer.reach(steps, effect.hasContent ? effect.appeared : []);
  for (const result of results ?? []) {
    // A message that still shows from the first attempt is not new, and yet it says what is wrong.
    if (!isRepeat || result.rule !== "error-without-text")
      await user.explorer.report(steps, result);
  }
  if (effect.dialog?.isModal) await user.ask("hideByForce", before.id);
  return effect.textChanged;
}
