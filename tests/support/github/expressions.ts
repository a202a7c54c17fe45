import { data, Evaluator, Lexer, Parser } from "@actions/expressions";

const EXPRESSION = /\$\{\{(.*?)\}\}/gs;

/** The contexts of an expression, and what its status functions answer. */
export interface Scope {
  contexts: Record<string, unknown>;
  success?: boolean;
}

/** Evaluates an expression with GitHub's own evaluator. */
function evaluate(source: string, { contexts, success = true }: Scope) {
  const statuses = { success, always: true, cancelled: false };
  const functions = Object.entries(statuses).map(([name, value]) => ({
    name,
    minArgs: 0,
    maxArgs: 0,
    call: () => new data.BooleanData(value),
  }));
  const tree = new Parser(new Lexer(source).lex().tokens, Object.keys(contexts), functions).parse();
  const values = JSON.parse(JSON.stringify(contexts), data.reviver);
  return new Evaluator(tree, values, new Map(functions.map((it) => [it.name, it]))).evaluate();
}

export function fill(template: unknown, scope: Scope) {
  return `${template}`.replace(EXPRESSION, (_, source) => evaluate(source, scope).coerceString());
}

export function fillAll(templates: object = {}, scope: Scope): Record<string, string> {
  return Object.fromEntries(Object.entries(templates).map(([k, value]) => [k, fill(value, scope)]));
}

export function jsonOf(template: string, scope: Scope) {
  const value = evaluate(template.replace(EXPRESSION, "$1"), scope);
  return JSON.parse(JSON.stringify(value, data.replacer));
}

/** A condition without a status function also needs all before it to have succeeded. */
export function holds(condition = "success()", scope: Scope) {
  const source = condition.replace(EXPRESSION, "$1");
  const hasStatus = /(success|always|cancelled)\(\)/.test(source);
  return Boolean(jsonOf(hasStatus ? source : `success() && (${source})`, scope));
}
