import type { Ref } from "../../browser/dom/refs.page.ts";
import {
  elementsListeningFor,
  globalEventTypes,
  readListeners,
} from "../../browser/frames/listeners.ts";
import { groupBy } from "../../model/group.ts";
import { VERSION } from "../../model/package.ts";
import type { Check, CheckedPage, CheckOutput, Explorer } from "../check.ts";
import { choose } from "./choice.ts";
import { examineField, examinePointerDown, findShortcuts } from "./context-changes.ts";
import type { Control, ControlKind } from "./controls.page.ts";
import { examineForm } from "./form.ts";
import { examineHover } from "./hover.ts";
import { operate } from "./press.ts";
import { User } from "./user.ts";

/** Controls that are operated on one page, in one viewport. */
const MAX_CONTROLS = 20;
/** On a page with fewer kinds than this, a kind gets more than one try. */
const FEW_CONTROLS = 6;
const MOST_NAMED = 10;
const EVENTS = /^(click|(mouse|pointer)(over|enter|down)|focus(in)?|change|input|keyup)$/;
const LEFT = {
  commits: "Not pressed, since they may accept, buy, delete, send or sign out",
  unreachable: "Not operated, since they were covered or had gone",
  overLimit: "Not operated, since the page's limit of controls or of time was reached",
};

/** Each says whether it could reach its control. */
const OPERATIONS: Record<ControlKind, (control: Control, user: User) => Promise<boolean>> = {
  press: operate,
  choice: choose,
  hover: examineHover,
  field: examineField,
  form: examineForm,
  "pointer-down": examinePointerDown,
};

/** Operates one control of each kind, while the page can send nothing. */
export function interactCheck(): Check {
  return { version: VERSION, operatesPage: true, run };
}

async function run(page: CheckedPage): Promise<CheckOutput> {
  const { top, explorer } = page;
  if (!explorer) return {};
  const user = new User(top, explorer);
  const stopWatching = user.watch();
  try {
    return await explore(page, user, explorer);
  } finally {
    stopWatching();
  }
}

async function explore(page: CheckedPage, user: User, explorer: Explorer): Promise<CheckOutput> {
  const { tab, deadline } = page;
  const [{ controls, results }, globalEvents] = await Promise.all([
    user.ask("begin", await listenersOf(page)),
    globalEventTypes(page),
  ]);
  tab.lockdown.start();
  results.push(...(await user.ask("selfUpdating")));
  await user.ask("cancelTimers");
  if (globalEvents.some((type) => /^device(motion|orientation)/.test(type))) {
    const message = "The page listens for the device being tilted or shaken.";
    results.push({
      ref: await user.ask("root"),
      rule: "device-motion",
      outcome: "cantTell",
      message,
    });
  }
  for (const result of results) await explorer.report([], result);

  const left: [Control, string][] = controls
    .filter(({ commits }) => commits)
    .map((each) => [each, LEFT.commits]);
  const wanted = oneOfEachKind(
    controls.filter(
      ({ commits, kind }) => !commits && !(kind === "hover" && tab.viewport === "mobile"),
    ),
  );
  let operated = 0;
  for (const [index, control] of wanted.entries()) {
    if (index >= MAX_CONTROLS || deadline.expired) {
      left.push([control, LEFT.overLimit]);
      continue;
    }
    operated++;
    if (!(await OPERATIONS[control.kind](control, user))) left.push([control, LEFT.unreachable]);
    await user.moveAway();
    await Promise.all([user.ask("blur"), user.ask("forgetMarks"), user.ask("cancelTimers")]);
  }
  if (globalEvents.some((type) => type.startsWith("key")) && !deadline.expired)
    await findShortcuts(user);
  for (const [reason, group] of groupBy(left, ([, reason]) => reason)) {
    for (const [{ name }] of group.slice(0, MOST_NAMED)) explorer.leave(name, reason);
  }
  if (operated === wanted.length) return {};
  const note = `${operated} of the page's ${wanted.length} kinds of control were operated.`;
  return { caps: [{ what: "interact", limit: MAX_CONTROLS, note, rules: [] }] };
}

async function listenersOf(page: CheckedPage): Promise<[Ref, Record<string, string>][]> {
  const { elements } = await elementsListeningFor(EVENTS, await readListeners(page), [page.top]);
  return elements.map(({ ref, listeners }) => [
    ref,
    Object.fromEntries(listeners.map(({ type, source }) => [type, source.slice(0, 200)])),
  ]);
}

function oneOfEachKind(controls: Control[]): Control[] {
  const first = new Set(
    [...groupBy(controls, ({ likeness }) => likeness).values()].map(([each]) => each),
  );
  const spare = controls
    .filter((each) => !first.has(each) && each.kind !== "hover")
    .slice(0, Math.max(0, FEW_CONTROLS - first.size));
  return [...first, ...spare];
}
