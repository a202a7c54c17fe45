import { formatHex8, parse } from "culori";
import { SCOPE, splitList } from "../../fixes/selectors.ts";
import type { Declaration } from "../../model/evidence.ts";
import { MODULE_CLASS } from "../match/rendered.ts";
import type { SourceDeclaration } from "./declarations.ts";

export type BuiltDeclaration = Pick<Declaration, "selector" | "property" | "value" | "conditions">;

/** What Tailwind's `dark:` adds to a selector. */
const DARK_VARIANT = /:(is|where)\([^()]*dark[^()]*\)|^\.dark /g;
const DARK_MEDIA = /prefers-color-scheme: ?dark/;
const COLOUR = /#[\da-f]+|\b(rgb|hsl|hwb)a?\([^()]*\)|\b[a-z]+\b(?![(-])/g;

/** Whether a build could have made the browser's declaration from this one. */
export function couldBuild(written: SourceDeclaration, built: BuiltDeclaration): boolean {
  if (!hasValueOf(written, built)) return false;
  if (written.applies?.variants !== "dark:") return hasPlaceOf(written, built);
  const plain = {
    ...built,
    selector: splitList(built.selector)
      .map((each) => each.replace(DARK_VARIANT, ""))
      .join(),
    conditions: built.conditions.filter((each) => !DARK_MEDIA.test(each)),
  };
  const isDark = /dark/.test([built.selector, ...built.conditions].join());
  return isDark && hasPlaceOf(written, plain);
}

function hasPlaceOf(written: SourceDeclaration, built: BuiltDeclaration): boolean {
  // Minifiers join rules that have the same body.
  const selectors = new Set(splitList(built.selector).map(plainSelector));
  if (written.selectors.length === 0) return false;
  if (!written.selectors.every((each) => selectors.has(plainSelector(each)))) return false;
  const isUnknown = written.isIncluded || written.conditions.some((each) => each.includes("$"));
  if (isUnknown) return built.conditions.length > 0;
  return plainConditions(written.conditions) === plainConditions(built.conditions);
}

export function hasValueOf(written: SourceDeclaration, built: BuiltDeclaration): boolean {
  if (written.property.toLowerCase() !== built.property.toLowerCase()) return false;
  return written.isComputed || isSameValue(written.value, built.value);
}

/** Minifiers respell colours and numbers, and reorder the parts of a shorthand. */
export function isSameValue(one: string, other: string): boolean {
  return plainValue(one) === plainValue(other);
}

function plainValue(value: string): string {
  return value
    .toLowerCase()
    .replace(/!\s*important/, "")
    .replace(COLOUR, (token) =>
      /^[a-f]+$/.test(token) ? token : (formatHex8(parse(token)) ?? token),
    )
    .replace(/\b0(?=\.\d)|(?<=\b0)px|["']/g, "")
    .replace(/\s*([,/()])\s*/g, "$1")
    .trim()
    .split(/\s+/)
    .map((part) => (part === "none" ? "0" : part))
    .sort()
    .join(" ");
}

/** A built selector as its component's source has it. */
export function unscoped(selector: string): string {
  return selector
    .replace(SCOPE, "")
    .replace(/\.([\w-]+)/g, (_, name: string) => `.${name.replace(MODULE_CLASS, "$1$2")}`);
}

function plainSelector(selector: string): string {
  return unscoped(selector)
    .replace(/:(?:deep|global|slotted)\(([^()]*)\)/g, "$1")
    .replace(/["']|\*(?=[:.[])/g, "")
    .replaceAll("::", ":")
    .replace(/\s*([>+~,])\s*/g, "$1")
    .replace(/\s+/g, " ")
    .trim();
}

function plainConditions(conditions: string[]): string {
  return conditions
    .flatMap((each) =>
      each
        .toLowerCase()
        .replace("@media", "")
        .split(/\band\b/),
    )
    .map((each) =>
      each
        .replace(/\s+/g, "")
        .replace(/min-(\w+):/, "$1>=")
        .replace(/max-(\w+):/, "$1<="),
    )
    .join();
}
