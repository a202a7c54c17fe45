const TONE =
  "primary|secondary|tertiary|success|danger|error|warning|info|light|dark|default|muted|white|black|gr[ae]y|red|orange|amber|yellow|green|teal|cyan|blue|indigo|purple|pink";
const SIZE = "xx?s|sm|md|lg|xx?l|small|medium|large";
/** A class that gives a component a colour, a size or a spacing, and does not say what it is. */
const VARIANT = new RegExp(
  `(^|[-_])(${TONE}|${SIZE})($|[-_])|--|^[mp][trblsexy]?-|^(bg|col)-`,
  "i",
);

/** A pattern's locator without those classes, so that one component in four colours is one. */
export function withoutVariants(patternLocator: string): string {
  return patternLocator.replace(/\.([^\s.[]+)/g, (whole, name) =>
    VARIANT.test(name) ? "" : whole,
  );
}
