import {
  elementsListeningFor,
  globalEventTypes,
  readListeners,
} from "../../browser/frames/listeners.ts";
import { countingInterruptions } from "../../browser/input/interruptions.ts";
import type { Check, CheckedPage, CheckOutput, Explorer } from "../check.ts";
import { Exploration } from "./exploration.ts";
import { type Control, plan } from "./plan.ts";
import { probeRest, probeShortcuts, probeTimeLimit } from "./probes/whole-page.ts";
import { User } from "./user.ts";

/** Kinds of control that are operated on one page, in one viewport. */
const MAX_CONTROLS = 20;
const EVENTS = /^((dbl)?click|(mouse|pointer)(over|enter|down|up)|focus(in)?|change|input|keyup)$/;
const HANDLER_LENGTH = 200;

/** Operates one control of each kind, while the page can send nothing. */
export function interactCheck(): Check {
  return { operatesPage: true, run };
}

async function run(page: CheckedPage): Promise<CheckOutput> {
  const { top, explorer } = page;
  if (!explorer) return {};
  return countingInterruptions(top, (counts) => explore(page, new User(top, counts), explorer));
}

async function explore(page: CheckedPage, user: User, explorer: Explorer): Promise<CheckOutput> {
  const { tab, top, deadline } = page;
  const [listeners, global] = await Promise.all([readListeners(page), globalEventTypes(page)]);
  const exploration = new Exploration(top, user, explorer, { listeners, global });
  const { elements, capped } = await elementsListeningFor(EVENTS, listeners, [top]);
  const { controls, candidates } = await user.ask(
    "findControls",
    elements.map(({ ref, listeners }) => [
      ref,
      Object.fromEntries(
        listeners.map(({ type, source }) => [type, source.slice(0, HANDLER_LENGTH)]),
      ),
    ]),
  );
  await exploration.watch(probeRest(global, user));

  const wanted = await namedIn(explorer.only ?? [], controls, user);
  const sets = plan(wanted.filter(({ kind }) => kind !== "hover" || tab.viewport !== "mobile"));
  let [operated, left] = [0, 0];
  for (const twins of sets) {
    if (operated < MAX_CONTROLS && !deadline.expired) {
      if (await exploration.operate(twins, deadline)) operated++;
    } else if (!twins[0].isGuess) {
      left++;
      await exploration.leave(twins[0], "overLimit");
    }
  }
  if (!deadline.expired) await exploration.watch(probeShortcuts(global, user));
  const refresh = tab.traffic.documentOf()?.headers.refresh;
  if (!deadline.expired) await exploration.watch(probeTimeLimit(refresh, user));

  const note = `${operated} of the page's ${operated + left} kinds of control were operated.`;
  return {
    examined: exploration.examined(capped ? undefined : candidates),
    formMessages: [...exploration.formMessages],
    caps: left > 0 ? [{ what: "interact", limit: MAX_CONTROLS, note, rules: [] }] : [],
  };
}

/** The controls that the steps name. If some list names none, as after an edit to its words, all are tried. */
async function namedIn(only: string[][], controls: Control[], user: User): Promise<Control[]> {
  if (only.length === 0) return controls;
  const names: string[] = [];
  for (const { ref } of controls) names.push(await user.ask("shortNameOf", ref));
  const named = only.map((steps) =>
    controls.filter((_, index) => steps.some((step) => step.includes(names[index] ?? ""))),
  );
  return named.every(({ length }) => length > 0) ? [...new Set(named.flat())] : controls;
}
