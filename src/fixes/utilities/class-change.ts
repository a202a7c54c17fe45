import type { Declaration } from "../../model/evidence.ts";
import { type Utility, writeUtility } from "../../model/utility-class.ts";
import type { ColourMode } from "../../model/vocabulary.ts";
import type { SiteStyles } from "../site-styles.ts";
import { defaultScaleOf } from "./palette.ts";
import { cssOf, type Paint, PERCENTAGES, passingOpacity, passingStep, type Use } from "./steps.ts";

/** Classes to change on an element, and the CSS that this comes to. */
export interface ClassChange {
  /** The element is the nearest one with this class. Without it, the finding's own. */
  holder?: string;
  remove: string[];
  add: string[];
  /** Without it, the classes are really changed for the trial, which only a removal allows. */
  declarations?: string[];
  /** Such as `::placeholder`. */
  pseudo?: string;
  conditions?: string[];
}

export interface Failing {
  utility: Utility;
  /** All the classes of its element. */
  others: string[];
  conditions: Declaration["conditions"];
  paint: Paint;
  uses: Use[];
  /** The opacity fades the text's background too, so the measured colours say nothing of a step. */
  fadesBackground?: boolean;
}

const PROPERTIES = {
  text: "color",
  placeholder: "color",
  bg: "background-color",
  border: "border-color",
  opacity: "opacity",
};

/** Swaps a utility class for the nearest one of its scale that passes. */
export function classChangeFor(
  failing: Failing,
  styles: SiteStyles,
  onlyIn: ColourMode | null,
): ClassChange | undefined {
  const { utility, others } = failing;
  const step =
    utility.kind === "opacity" ? opacityStep(failing, styles) : colourStep(failing, styles);
  if (!step) return undefined;
  const [old, name] = [writeUtility(utility), writeUtility(step.utility)];
  const isDark = /(^|:)dark:/.test(utility.variants);
  const hasTwin = others.some((each) =>
    each.startsWith(`dark:${utility.variants}${utility.kind}-`),
  );
  // More opacity harms neither mode. Another colour may, so the other mode keeps its own.
  const splits =
    onlyIn && !isDark && !hasTwin && styles.usesDarkVariant && utility.kind !== "opacity";
  const isNeedless = name === "opacity-100";
  const swap = !splits
    ? { remove: [old], add: isNeedless ? [] : [name] }
    : onlyIn === "dark"
      ? { remove: [], add: [`dark:${name}`] }
      : { remove: [old], add: [name, `dark:${old}`] };
  const mode =
    onlyIn && (splits || isDark || hasTwin) ? [`@media (prefers-color-scheme: ${onlyIn})`] : [];
  const isPlaceholder = /placeholder/.test(utility.variants + utility.kind);
  return {
    holder: old,
    ...swap,
    declarations: [`${PROPERTIES[utility.kind]}: ${step.value}`],
    pseudo: isPlaceholder ? "::placeholder" : undefined,
    conditions: [...failing.conditions, ...mode],
  };
}

type Chosen = { utility: Utility; value: string } | undefined;

function opacityStep({ utility, uses, fadesBackground }: Failing, styles: SiteStyles): Chosen {
  const steps = PERCENTAGES.filter(
    (each) => styles.usesTailwind || styles.defines(`${utility.variants}opacity-${each}`),
  );
  const step = (!fadesBackground && passingOpacity(Number(utility.value), steps, uses)) || 100;
  return { utility: { ...utility, value: `${step}` }, value: `${step / 100}` };
}

function colourStep({ utility, paint, uses }: Failing, styles: SiteStyles): Chosen {
  const defined = styles.shadesLike(utility);
  const standard = (styles.usesTailwind && defaultScaleOf(paint.colour, utility.value)) || [];
  const scale = [
    ...defined,
    ...standard.filter(({ name }) => !defined.some((shade) => shade.name === name)),
  ];
  const step = passingStep(paint, utility.kind === "bg" ? "background" : "foreground", uses, scale);
  if (!step) return undefined;
  const alpha = Math.round(step.alpha * 100);
  const chosen = { ...utility, value: step.name ?? utility.value, alpha };
  const name = writeUtility(chosen);
  const canBeUsed = styles.usesTailwind || styles.defines(name);
  return canBeUsed && name !== writeUtility(utility)
    ? { utility: chosen, value: cssOf(step) }
    : undefined;
}
