import type { Finding } from "./report.ts";

/** Stored reports hold these sentences, and history compares them, so none may be reworded. */
const SENTENCES = {
  press: "Press {control}",
  submitEmpty: "Press {control} with the form empty",
  key: "Press {key}",
  doubleClick: "Double-click {control}",
  choose: "Choose {control}",
  focus: "Move focus to {control}",
  change: "Change {control}",
  type: "Type “{text}” in {control}",
  paste: "Paste some text in {control}",
  hover: "Hover over {control}",
  hoverContent: "Move the pointer on to what has appeared",
  wait: "Wait 10 seconds",
  holdPointer: "Hold the pointer down on {control}",
  releaseElsewhere: "Move the pointer away, and let go",
  anyCharacter: "Press a letter, digit or sign while nothing has focus",
  character: "Type “{text}” while nothing has focus",
} as const;

const VALUES = { control: "(?:“|the ).*", key: "[A-Z][\\w+]*", text: ".+?" };

type Action = keyof typeof SENTENCES;

/**
 * One thing that the interact check did. A control is its name in quotes, or a description that starts
 * with "the". Where that does not single it out, " at " and its XPath follow.
 */
type Values = Partial<Record<keyof typeof VALUES, string>>;

export function step(action: Action, values: Values = {}): string {
  return SENTENCES[action].replace(/\{(\w+)\}/g, (_, name: keyof Values) => values[name] ?? "");
}

/** Reads what `step` wrote, so that it can be done again. */
export function readStep(sentence: string): ({ action: Action } & Values) | undefined {
  // A longer sentence first, as "Press {control}" would match it too.
  for (const [action, form] of Object.entries(SENTENCES).sort(
    ([, a], [, b]) => b.length - a.length,
  )) {
    const pattern = form.replace(
      /\{(\w+)\}/g,
      (_, name: keyof Values) => `(?<${name}>${VALUES[name]})`,
    );
    const match = new RegExp(`^${pattern}$`, "s").exec(sentence);
    if (match) return { action: action as Action, ...match.groups };
  }
  return undefined;
}

/** The steps of a finding that the interact check took, after those of any journey. */
export function exploringSteps(state: Finding["state"]): string[] {
  return state?.steps.slice(state.journeySteps ?? 0) ?? [];
}
