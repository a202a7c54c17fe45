// css-tree's parser takes a nested rule for a broken declaration unless it starts with `&`. So
// the structure is read here, from its tokens, and it is asked about one statement at a time.
import { tokenTypes as token, tokenize } from "css-tree";

/** A declaration, or the head of a rule or at-rule. */
export interface Statement {
  /** `open` ends at `{`; `plain` at `;`, `}` or the end; `stray` is a `}` that closes nothing. */
  kind: "open" | "plain" | "stray";
  offset: number;
  text: string;
  parent: Statement | undefined;
  /** The sheet ends inside its block, or inside one of its brackets. */
  unclosed?: boolean;
}

const IGNORED = new Set([token.WhiteSpace, token.Comment, token.CDO, token.CDC]);

const CLOSERS = new Map([
  [token.Function, token.RightParenthesis],
  [token.LeftParenthesis, token.RightParenthesis],
  [token.LeftSquareBracket, token.RightSquareBracket],
  [token.LeftCurlyBracket, token.RightCurlyBracket],
]);

/** Splits a sheet into declarations and the heads of rules, and carries on after errors. */
export function statementsOf(css: string): Statement[] {
  const statements: Statement[] = [];
  const awaited: number[] = [];
  let parent: Statement | undefined;
  let offset = -1;
  let last = 0;

  const finish = (kind: Statement["kind"]): Statement => {
    const statement = { kind, offset, text: css.slice(offset, last), parent };
    statements.push(statement);
    offset = -1;
    return statement;
  };
  const extend = (type: number, start: number, end: number): void => {
    if (offset < 0) offset = start;
    last = end;
    const closer = CLOSERS.get(type);
    if (closer !== undefined) awaited.push(closer);
    else if (type === awaited.at(-1)) awaited.pop();
  };
  const inCustomProperty = (): boolean => offset >= 0 && css.startsWith("--", offset);

  tokenize(css, (type, start, end) => {
    if (IGNORED.has(type)) return;
    if (awaited.length > 0) {
      extend(type, start, end);
    } else if (type === token.LeftCurlyBracket && !inCustomProperty()) {
      if (offset < 0) [offset, last] = [start, start];
      parent = finish("open");
    } else if (type === token.RightCurlyBracket) {
      if (offset >= 0) finish("plain");
      if (!parent) statements.push({ kind: "stray", offset: start, text: "}", parent });
      parent = parent?.parent;
    } else if (type === token.Semicolon && (offset >= 0 || parent)) {
      if (offset >= 0) finish("plain");
    } else {
      // Outside any block, a lone semicolon becomes part of the next selector, and spoils it.
      extend(type, start, end);
    }
  });
  const rest = offset >= 0 ? finish("plain") : undefined;
  const unclosed = awaited.length > 0 ? rest : parent;
  if (unclosed) unclosed.unclosed = true;
  return statements;
}
