// Free of zod and Node, so that the page script can import it.

/** What Vue, Svelte, Astro and Angular add to keep a rule to its component. */
export const SCOPE =
  /\[(data-v-|data-astro-cid-|_ng)[^\]]*\]|:where\(\.(svelte|astro)-\w+\)|\.(svelte|astro)-\w+/g;

export function splitList(selectors: string): string[] {
  return selectors.split(/(?<!\\),(?![^()]*\))/).map((each) => each.trim());
}

/** `.post a:hover` gives `.post ` and `a:hover`. */
export function splitAtSubject(selector: string): [around: string, subject: string] {
  const flat = selector.replace(/\\.|\([^()]*\)|\[[^\]]*\]/g, (part) => "_".repeat(part.length));
  const at = flat.search(/[^\s>+~]*$/);
  return [selector.slice(0, at), selector.slice(at)];
}

/** Adds a condition to each selector of a list, before any pseudo-element. */
export function narrowed(selectors: string, condition: string): string {
  return splitList(selectors)
    .map((each) => each.replace(/(::[\w-]+|:before|:after)?$/, (pseudo) => condition + pseudo))
    .join(", ");
}

export function ruleText(
  selector: string,
  declarations: string[],
  conditions: string[] = [],
): string {
  return conditions.reduceRight(
    (inner, condition) => `${condition} {\n${inner.replace(/^/gm, "  ")}\n}`,
    `${selector} { ${declarations.map((each) => `${each};`).join(" ")} }`,
  );
}
