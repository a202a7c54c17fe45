import { step } from "../../../model/exploring-steps.ts";
import type { Facts, Probe } from "../records.ts";
import type { User } from "../user.ts";

/** Presses the pointer on a control and lets go elsewhere, as someone does who has changed their mind. */
export async function* probePointerDown(control: Facts, user: User): Probe {
  const { ref, name } = control;
  if (!(await user.hover(ref))) return;
  const isKeypadKey = await user.ask("isKeypadKey", ref);
  const before = await user.mark(ref);
  await user.use("pointerDown");
  const down = await user.effectSince(before);
  await user.moveAway();
  await user.use("pointerUp");
  const after = await user.effectSince(before);
  const steps = [step("holdPointer", { control: name }), step("releaseElsewhere")];
  yield { kind: "pointerDown", steps, control, down, after, isKeypadKey };
  await user.clearUp(before, after);
}
