import { parse } from "culori";

export interface SourceRange {
  startLine: number;
  startColumn: number;
  endLine: number;
  endColumn: number;
}

interface Property {
  name: string;
  value: string;
  text?: string;
  important?: boolean;
  parsedOk?: boolean;
  disabled?: boolean;
  /** Only what the author wrote has one. Chrome also lists the longhands that it made. */
  range?: SourceRange;
}

interface Style {
  cssProperties: Property[];
  cssText?: string;
  range?: SourceRange;
}

interface Rule {
  styleSheetId?: string;
  origin: string;
  selectorList: { text: string };
  nestingSelectors?: string[];
  media?: { text: string; source: string }[];
  style: Style;
}

interface Level {
  inlineStyle?: Style;
  /** From the weakest to the strongest. */
  matchedCSSRules?: { rule: Rule }[];
}

/** The part of DevTools' answer that we read. */
export interface MatchedStyles extends Level {
  inherited?: Level[];
}

/** The declaration that wins. One in a `style` attribute has no rule. */
export interface Winner {
  rule: Rule | undefined;
  property: Property;
  /** For a custom property: the declaration that uses it. */
  user?: Winner;
}

export interface Wanted {
  /** A longhand, and the shorthands that set it. */
  names: string[];
  inherits?: boolean;
}

const DEFERS = /^(inherit|unset|currentcolor)\b/i;
const VARIABLE = /var\(\s*(--[^\s,)]+)/g;
const CHANNELS = /^[\d.]+(deg)?([, ]+[\d.]+%?){2}$/;
const DEEPEST_VARIABLE = 8;

/** The author's declaration behind a property, or the custom property that gives it its colour. */
export function findDeclaration(styles: MatchedStyles, wanted: Wanted): Winner | undefined {
  const levels = [styles, ...(styles.inherited ?? [])];
  for (const [depth, level] of levels.entries()) {
    const winner = winnerIn(level, wanted.names);
    if (winner && !DEFERS.test(winner.property.value)) {
      if (winner.rule && winner.rule.origin !== "regular") return undefined;
      const source = colourSourceOf(winner, levels.slice(depth), DEEPEST_VARIABLE);
      return source ? { ...source, user: winner } : winner;
    }
    if (!winner && !wanted.inherits) return undefined;
  }
  return undefined;
}

/** The first declaration of the strongest rule that the author wrote for the element, if it is wanted. */
export function strongestRuleOf(
  { matchedCSSRules = [] }: MatchedStyles,
  isWanted: (selector: string) => boolean,
): Winner | undefined {
  return matchedCSSRules
    .filter(({ rule }) => rule.origin === "regular" && isWanted(rule.selectorList.text))
    .flatMap(({ rule }) => {
      const property = rule.style.cssProperties.find(({ range }) => range);
      return property ? { rule, property } : [];
    })
    .at(-1);
}

function colourSourceOf(
  { property }: Winner,
  levels: Level[],
  depthLeft: number,
): Winner | undefined {
  if (depthLeft === 0) return undefined;
  for (const [, name = ""] of property.value.matchAll(VARIABLE)) {
    const depth = levels.findIndex((level) => winnerIn(level, [name]));
    const source = winnerIn(levels[depth] ?? {}, [name]);
    if (!source) continue;
    const deeper = colourSourceOf(source, levels.slice(depth), depthLeft - 1);
    const value = source.property.value.trim();
    if (deeper || parse(value) || CHANNELS.test(value)) return deeper ?? source;
  }
  return undefined;
}

function winnerIn(
  { matchedCSSRules = [], inlineStyle }: Level,
  names: string[],
): Winner | undefined {
  const blocks = [
    ...matchedCSSRules.map(({ rule }) => ({ rule, style: rule.style })),
    ...(inlineStyle ? [{ rule: undefined, style: inlineStyle }] : []),
  ];
  const candidates = blocks.flatMap(({ rule, style }) =>
    style.cssProperties
      .filter(({ range }) => range || !style.range)
      .filter(
        ({ name, parsedOk, disabled }) => parsedOk !== false && !disabled && isAmong(name, names),
      )
      .map((property) => ({ rule, property })),
  );
  return candidates.findLast(({ property }) => property.important) ?? candidates.at(-1);
}

/** Only custom properties are case-sensitive. */
function isAmong(name: string, names: string[]): boolean {
  return names.includes(name.startsWith("--") ? name : name.toLowerCase());
}
