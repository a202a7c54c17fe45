import { groupBy } from "../model/group.ts";
import type { Finding } from "../model/report.ts";
import type { Observation } from "../model/scan-result.ts";
import {
  COLOUR_MODES,
  OUTCOMES,
  PART_ENGINES,
  SOURCE_IDS,
  type SourceId,
  VIEWPORTS,
} from "../model/vocabulary.ts";
import { ruleUrl } from "../rules/catalog.ts";
import { weigh } from "../rules/weighing.ts";
import { compareText } from "./order.ts";

const MESSAGES_PER_ENGINE = 5;

type Judgement = Pick<
  Finding,
  | "outcome"
  | "weighing"
  | "contrast"
  | "declaration"
  | "state"
  | "inPageAtRest"
  | "comparedWith"
  | "engines"
  | "colourModes"
  | "viewports"
>;

/** What all observations of one element under one rule come to. A failure in any mode stands. */
export function judge(observations: Observation[], finished: SourceId[]): Judgement {
  const modes = [...groupBy(observations.toSorted(failuresFirst), modeOf).values()].map((seen) => ({
    seen,
    ...outcomeIn(seen, finished),
  }));
  const outcome = modes.some((mode) => mode.outcome === "failed") ? "failed" : "cantTell";
  const deciding = modes.filter((mode) => mode.outcome === outcome);
  const weighing = deciding.find(({ note }) => note)?.note;
  const decisive = deciding.flatMap(({ seen }) => seen).sort(failuresFirst);
  const others = modes.filter((mode) => mode.outcome !== outcome).flatMap(({ seen }) => seen);
  const contrast = decisive.find((each) => each.contrast)?.contrast;
  const declaration = decisive.find((each) => each.declaration)?.declaration;
  const state = decisive.every((each) => each.state) ? decisive[0]?.state : undefined;
  const comparedWith = decisive[0]?.comparedWith;
  const byEngine = groupBy([...decisive, ...others], ({ engine }) => engine);
  return {
    outcome,
    ...(weighing && { weighing }),
    ...(contrast && { contrast }),
    ...(declaration && { declaration }),
    ...(state && { state }),
    ...(state && decisive[0]?.inPageAtRest && { inPageAtRest: true }),
    ...(comparedWith && { comparedWith }),
    engines: SOURCE_IDS.flatMap((engine) => {
      const said = byEngine.get(engine);
      if (!said) return [];
      const sawItThere = said.some(
        (each) => decisive.includes(each) && stepsOf(each) === stepsOf({ state }),
      );
      return sawItThere ? entryOf(said) : { ...entryOf(said), onlyElsewhere: true };
    }),
    colourModes: COLOUR_MODES.filter((mode) => decisive.some((each) => each.colourMode === mode)),
    viewports: VIEWPORTS.filter((viewport) => decisive.some((each) => each.viewport === viewport)),
  };
}

/** Where the referee has a result of its own, that is final. */
function outcomeIn(seen: Observation[], finished: SourceId[]): ReturnType<typeof weigh> {
  const measured = seen.find(({ engine }) => engine === "chrome");
  if (measured) return { outcome: measured.outcome };
  const isInPart = seen.every(({ state }) => state);
  return weigh(seen, isInPart ? PART_ENGINES.filter((id) => finished.includes(id)) : finished);
}

/** An engine may say several things of one element, such as one for each bad attribute. */
function entryOf(said: [Observation, ...Observation[]]): Finding["engines"][number] {
  const [first] = said;
  const { engine, rule, check, outcome } = first;
  const alike = said.filter(
    (each) => each.rule === rule && each.outcome === outcome && modeOf(each) === modeOf(first),
  );
  const messages = [...new Set(alike.map(({ message }) => message))].slice(0, MESSAGES_PER_ENGINE);
  const url = ruleUrl(engine, rule);
  return {
    engine,
    rule,
    ...(check && { check }),
    message: messages.join(" "),
    outcome,
    ...(url && { url }),
  };
}

function stepsOf({ state }: Pick<Observation, "state">): string | undefined {
  return state?.steps.join("\n");
}

function modeOf({ viewport, colourMode }: Observation): string {
  return `${viewport} ${colourMode}`;
}

function failuresFirst(a: Observation, b: Observation): number {
  return (
    OUTCOMES.indexOf(a.outcome) - OUTCOMES.indexOf(b.outcome) ||
    COLOUR_MODES.indexOf(a.colourMode) - COLOUR_MODES.indexOf(b.colourMode) ||
    VIEWPORTS.indexOf(a.viewport) - VIEWPORTS.indexOf(b.viewport) ||
    compareText(a.engine, b.engine) ||
    compareText(a.rule, b.rule) ||
    compareText(a.reason ?? "", b.reason ?? "") ||
    compareText(a.message, b.message)
  );
}
