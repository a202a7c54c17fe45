import { formatHex, parse } from "culori";
import { type CssChange, modeOf } from "../../fixes/css-changes.ts";
import { shadeNamed } from "../../fixes/utilities/palette.ts";
import { parseHex } from "../../model/colour.ts";
import { type Utility, writeUtility } from "../../model/utility-class.ts";
import type { SourceDeclaration } from "../styles/declarations.ts";
import type { SourceText } from "../text.ts";
import { type Edit, LeftAlone } from "./edit.ts";

/** For a declaration that Tailwind's `@apply` writes: the class that gives the new value. */
export function applyEdit(
  { valueSpan, start, rule, property }: SourceDeclaration,
  old: Utility,
  change: CssChange,
  all: SourceDeclaration[],
  source: SourceText,
): Edit {
  const name = writeUtility(utilityFor(old, change.value));
  const hasDarkTwin = all.some(
    (each) =>
      each.rule?.start === rule?.start &&
      each.property === property &&
      each.applies?.variants === "dark:",
  );
  const mode = modeOf(change);
  const edit = { ...valueSpan, subject: `${start} value` };
  if (!mode || (mode === "light" && hasDarkTwin)) return { ...edit, text: name };
  if (!source.text.includes("dark:"))
    throw new LeftAlone(
      `It needs ${name} in ${mode} mode alone, and the file has no dark variant.`,
    );
  const kept = writeUtility(old);
  return { ...edit, text: mode === "light" ? `${name} dark:${kept}` : `${kept} dark:${name}` };
}

function utilityFor(old: Utility, value: string): Utility {
  if (old.kind === "opacity") return { ...old, value: `${Math.round(Number(value) * 100)}` };
  const colour = parse(value);
  if (!colour) throw new LeftAlone(`No class gives the value ${value}.`);
  // A scan makes a translucent colour less so, and leaves its hue alone.
  if ((colour.alpha ?? 1) < 1) return { ...old, alpha: Math.round((colour.alpha ?? 1) * 100) };
  const hex = formatHex(colour);
  const plain = { "#000000": "black", "#ffffff": "white" }[hex];
  const shade = shadeNamed(old.value.replace(/-\d+$/, ""), parseHex(hex));
  return { ...old, value: plain ?? shade ?? `[${hex}]`, alpha: 100 };
}
