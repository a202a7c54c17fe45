import { setImmediate as yieldToEvents } from "node:timers/promises";
import { stableText, stableUrl, withoutGeneratedTokens } from "../../browser/dom/tokens.ts";
import { shorten } from "../validation/source-text.ts";
import { ancestorsOf, type Fault, faultOf } from "./faults.ts";
import { type Statement, statementsOf } from "./statements.ts";

export const MAX_ERRORS_PER_SHEET = 1000;
/** The engines are driven from this thread, so it is never held for long. */
const STATEMENTS_AT_A_TIME = 200;

export interface SheetError extends Fault {
  offset: number;
  extract: string;
  /** The statement, and the rules around it, in forms that outlast a rebuild. */
  statement: string;
  within: string;
}

/** Stops at one error more than the limit, so that a caller can tell that it was passed. */
export async function validateSheet(css: string): Promise<SheetError[]> {
  const errors: SheetError[] = [];
  for (const [index, statement] of statementsOf(css).entries()) {
    if (index % STATEMENTS_AT_A_TIME === 0) await yieldToEvents();
    const fault = faultOf(statement);
    if (fault) errors.push(describe(fault, statement));
    if (errors.length > MAX_ERRORS_PER_SHEET) break;
  }
  return errors;
}

function describe(fault: Fault, statement: Statement): SheetError {
  const { kind, offset, text, parent } = statement;
  const own = kind === "open" ? `${text} {` : text;
  const selector = parent && kind === "plain" && shorten(parent.text).slice(0, 60);
  const around = ancestorsOf(statement).map((each) => stableName(each.text));
  return {
    ...fault,
    offset,
    extract: shorten(selector ? `${selector} { ${own} }` : own),
    statement: kind === "open" ? stableName(text) : stableDeclaration(text),
    within: around.reverse().join(" { "),
  };
}

function stableName(text: string): string {
  return compact(stableText(withoutGeneratedTokens(shorten(text))));
}

/** Colours and lengths look like generated tokens, so only addresses are cleaned. */
function stableDeclaration(text: string): string {
  const address = /(?<=url\(["']?)[^"')]+/gi;
  return compact(shorten(text.slice(0, 1000).replace(address, (url) => stableUrl(url, "."))));
}

/** The same whether or not the sheet is minified. */
function compact(text: string): string {
  return text.replace(/ ?([,:>+~]) ?/g, "$1");
}
