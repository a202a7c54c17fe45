import { askOnce, pass, type Ruling } from "./ruling.ts";

const LARGEST_ICON = 64;

export interface Graphic {
  /** Its author gave it a role, and so meant it to be announced. */
  hasRole: boolean;
  /** The name of the control that it lies in. */
  controlName?: string;
  /** Its longer side, in pixels. */
  size: number;
  hasWordsBeside: boolean;
}

/** An `<svg>` with no role and no name. It is usually decoration, but a tick in a table is not. */
export function judgeGraphic(graphic: Graphic): Ruling | undefined {
  const { hasRole, controlName, size, hasWordsBeside } = graphic;
  if (hasRole) return undefined;
  if (controlName) return pass("iconOfControl", { name: controlName });
  if (controlName === "") return pass("iconOfNameless");
  return size <= LARGEST_ICON && hasWordsBeside ? askOnce("an icon beside words") : undefined;
}
