import { step } from "../../../model/exploring-steps.ts";
import { didSomething, type Probe } from "../records.ts";
import type { Mark, User } from "../user.ts";

const CHARACTERS = [..."abcdefghijklmnopqrstuvwxyz0123456789/?.,+-[]"];
const LONGEST_ROTATION_MS = 20_000;
const LONGEST_TRANSITION_MS = 600;
const ROUNDS = 3;

/** Watches the page while nobody touches it, and then stops its timers. */
export async function* probeRest(globalEvents: string[], user: User): Probe {
  const root = await user.ask("root");
  const listens = globalEvents.some((type) => /^device(motion|orientation)/.test(type));
  yield { kind: "sensors", steps: [], root, listens };

  await user.driver.begin();
  const motions = await user.ask("animationsAndMedia");
  motions.push(...(await user.ask("scriptedMotion")));
  motions.push(...(await user.ask("timedMotion")));
  const marks = [await user.mark(root)];
  while (marks.length <= ROUNDS && (await user.driver.runAllTimers(LONGEST_ROTATION_MS))) {
    await user.driver.wait(LONGEST_TRANSITION_MS);
    marks.push(await user.mark(root));
  }
  if (marks.length > ROUNDS)
    motions.push(
      ...(await user.ask(
        "updatesAcross",
        marks.map(({ id }) => id),
      )),
    );
  await Promise.all([user.driver.cancelTimers(), user.ask("dropUnlistedTransitions")]);
  for (const motion of motions) yield { kind: "motion", steps: [], ...motion };
}

/** It comes last, since a time limit may end in any state. */
export async function* probeTimeLimit(header: string | undefined, user: User): Probe {
  const root = await user.ask("root");
  const before = await user.mark(root);
  const found = await user.ask("runOutTimers");
  if (found) await user.driver.wait();
  const departure = found ? { ...found, effect: await user.effectSince(before) } : undefined;
  yield { kind: "timeLimit", steps: [], root, header, departure };
}

/** Presses each character while nothing has focus, until one does something. */
export async function* probeShortcuts(globalEvents: string[], user: User): Probe {
  const root = await user.ask("root");
  const listens = globalEvents.some((type) => type.startsWith("key"));
  const found = listens ? await findShortcut(await user.mark(root), user) : undefined;
  const setting = found ? await user.ask("shortcutSetting") : "none";
  yield {
    kind: "shortcut",
    steps: found ? [found] : [],
    root,
    responds: found !== undefined,
    setting,
  };
}

/** The step that sets it off. */
async function findShortcut(before: Mark, user: User): Promise<string | undefined> {
  const responded = async (): Promise<boolean> => {
    await user.driver.wait();
    const effect = await user.effectSince(before);
    return (
      didSomething({ ...effect, wasStopped: false, stateChanged: false }) || effect.focus !== "same"
    );
  };
  let activity = await user.ask("activity");
  for (const text of CHARACTERS) {
    await user.driver.press(text);
    if ((await user.ask("activity")) === activity) continue;
    if (await responded()) return step("character", { text });
    activity = await user.ask("activity");
  }
  // A response that comes late, or that leaves the page, cannot be put down to one key.
  return (await responded()) ? step("anyCharacter") : undefined;
}
