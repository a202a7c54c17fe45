const TOKENS =
  /\\.|"[^"]*"|(?<opens>:[\w-]+\()|(?<closes>\))|(?<comma>,\s*)|(?<state>:(?:hover|focus(?:-within|-visible)?)(?![\w-]))|(?<movesOn>[\s>+~]+|::?(?:before|after))/g;

/** A list of selectors: the whole text, or the arguments of a pseudo-class such as `:is()`. */
interface List {
  /** Where the selector that is being read starts. */
  start: number;
  /** What a bare `:hover` in it applies to. */
  subject: string;
  isNegated: boolean;
  /** The triggers so far in the selector that is being read, and in the list's earlier ones. */
  current: string[];
  earlier: string[];
}

/** The parts of a selector list whose hover or focus styles something else: `li` in `li:hover > ul`. */
export function triggersOf(selectors: string): string[] {
  const found = new Set<string>();
  const outer: List[] = [];
  let list: List = { start: 0, subject: "", isNegated: false, current: [], earlier: [] };
  for (const { 0: token, index, groups = {} } of selectors.matchAll(TOKENS)) {
    const subject = selectors.slice(list.start, index) || list.subject;
    const start = index + token.length;
    if (groups.state && subject && !list.isNegated) list.current.push(subject);
    else if (groups.movesOn) for (const trigger of list.current) found.add(trigger);
    else if (groups.comma)
      list = { ...list, start, current: [], earlier: [...list.earlier, ...list.current] };
    else if (groups.opens) {
      outer.push(list);
      list = {
        start,
        subject,
        isNegated: list.isNegated || token === ":not(",
        current: [],
        earlier: [],
      };
    } else if (groups.closes) {
      const { earlier, current } = list;
      list = outer.pop() ?? list;
      list.current.push(...earlier, ...current);
    }
  }
  return [...found];
}
