// Free of zod and Node, so that page scripts can import it.

/** A class that sets one colour or the opacity, as Tailwind and its kin name them. */
export interface Utility {
  /** Such as `dark:md:`. With Tailwind's `!` before the name, if it has that. */
  variants: string;
  kind: "text" | "bg" | "border" | "placeholder" | "opacity";
  /** `gray-400`, `black`, `[#999]` or a theme's own name. For opacity, the percentage. */
  value: string;
  /** The percentage after a slash. */
  alpha?: number;
}

const UTILITY =
  /^((?:[^\s:]+:)*!?)(text|bg|border|placeholder|opacity)-([a-z\d-]+|\[#[\da-f]+\])(?:\/(\d+))?$/i;
/** These share a prefix with the colours, and set something else. */
const NO_COLOUR =
  /^(\d+|\d?xs|sm|base|lg|\d?xl|left|center|right|justify|start|end|(no)?wrap|balance|pretty|ellipsis|clip|none|solid|dashed|dotted|cover|contain|fixed|transparent|current|inherit|[trblxyse](-\d+)?|(opacity|gradient|clip|shadow)-.*)$/;

export function readUtility(className: string): Utility | undefined {
  const [, variants = "", kind, value = "", alpha] = UTILITY.exec(className) ?? [];
  if (!kind || (kind === "opacity" ? !/^\d+$/.test(value) : NO_COLOUR.test(value)))
    return undefined;
  return { variants, kind: kind as Utility["kind"], value, ...(alpha && { alpha: Number(alpha) }) };
}

export function writeUtility({ variants, kind, value, alpha = 100 }: Utility): string {
  return `${variants}${kind}-${value}${alpha < 100 ? `/${alpha}` : ""}`;
}

/** Its name says what it sets, so another value would make the name untrue. */
export function isScaleStep({ kind, value, alpha }: Utility): boolean {
  return kind === "opacity" || alpha !== undefined || /-\d+$|^(black|white|\[.*)$/.test(value);
}

/** The class of each selector in the list that selects by one class alone, in any state or theme. */
export function soleClassesIn(selectors: string): string[] {
  const plain = selectors.replace(/(?<!\\):(is|where)\([^()]*\)/g, "");
  return plain.split(/(?<!\\),/).flatMap((selector) => {
    const name = /^(?:\.dark )?\.((?:\\.|[\w-])+)(?:::?[\w-]+)*$/.exec(selector.trim())?.[1];
    return name?.replace(/\\(?:3(\d) ?|(.))/g, "$1$2") ?? [];
  });
}

/** The new classes stand where the first that is removed stood. */
export function withClasses(
  names: Iterable<string>,
  { remove, add }: { remove: string[]; add: string[] },
): string {
  const kept = [...names].flatMap((name) =>
    name === remove[0] ? add : remove.includes(name) ? [] : name,
  );
  return [...new Set([...kept, ...add])].join(" ");
}
