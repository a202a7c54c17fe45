import { parse } from "css-tree";
import {
  validateAtruleDescriptor,
  validateAtrulePrelude,
  validateDeclaration,
} from "csstree-validator";
import {
  GROUPING_AT_RULES,
  hasVendorPrefix,
  isBeyondGrammar,
  newestLexer,
  STYLING_AT_RULES,
  UNCHECKED_AT_RULES,
} from "./modern.ts";
import type { Statement } from "./statements.ts";

export interface Fault {
  rule: "syntax" | "unknown-property" | "invalid-value" | "other";
  message: string;
}

/** No real sheet nests deeper, and looking further up would let one take quadratic time. */
const MAX_DEPTH = 32;
/** On long lists of shadows or gradients, css-tree gives up, and says so on the console. */
const MAX_VALUE_LENGTH = 300;

/** What is wrong with one statement, if anything. */
export function faultOf(statement: Statement): Fault | undefined {
  const { kind, text } = statement;
  if (kind === "stray") return syntax("This `}` closes nothing");
  if (statement.unclosed) return syntax("A bracket that opens here is never closed");
  const around = ancestorsOf(statement).map((each) => atRuleName(each.text));
  if (around.some((name) => name !== undefined && isUnchecked(name))) return undefined;
  const name = atRuleName(text);
  if (name !== undefined) return atRuleFault(name, text.slice(name.length + 1).trim());
  if (kind === "open") return around[0] === "keyframes" ? undefined : selectorFault(text);
  const owners = around.filter((each) => !GROUPING_AT_RULES.has(each ?? ""));
  if (owners.length === 0) return syntax("Expected a rule, with a selector and `{`");
  return declarationFault(text, owners[0]);
}

/** The nearest first. */
export function ancestorsOf(statement: Statement): Statement[] {
  const ancestors: Statement[] = [];
  for (let each = statement.parent; each && ancestors.length < MAX_DEPTH; each = each.parent) {
    ancestors.push(each);
  }
  return ancestors;
}

function atRuleName(text: string): string | undefined {
  return /^@([\w-]{1,100})/.exec(text)?.[1]?.toLowerCase();
}

function isUnchecked(atRule: string): boolean {
  return UNCHECKED_AT_RULES.has(atRule) || hasVendorPrefix(atRule);
}

function atRuleFault(name: string, prelude: string): Fault | undefined {
  if (isUnchecked(name)) return undefined;
  // A condition that a browser does not know is false, not wrong.
  if (GROUPING_AT_RULES.has(name) || name === "scope" || isBeyondGrammar(prelude)) return undefined;
  const [error] = validateAtrulePrelude(name, prelude || null);
  if (!error || !newestLexer().matchAtrulePrelude(name, prelude).error) return undefined;
  return other(error.message);
}

function selectorFault(selector: string): Fault | undefined {
  if (selector === "") return syntax("Expected a selector before `{`");
  try {
    parse(selector, { context: "selectorList" });
    return undefined;
  } catch {
    return syntax("Invalid selector");
  }
}

function declarationFault(text: string, atRule: string | undefined): Fault | undefined {
  if (/^--[^:]*:/.test(text)) return undefined;
  const declaration = parseDeclaration(text);
  if (!declaration) return syntax("Expected a declaration, as in `property: value`");
  const { property, value } = declaration;
  if (hasVendorPrefix(property) || value.length > MAX_VALUE_LENGTH) return undefined;
  if (atRule && !STYLING_AT_RULES.has(atRule)) return descriptorFault(atRule, property, value);
  const [error] = validateDeclaration(property, value);
  if (!error) return undefined;
  const newest = newestLexer().matchProperty(property, value).error;
  if (!newest || newest.message.startsWith("Maximum iteration")) return undefined;
  if (newest.name === "SyntaxReferenceError") {
    return { rule: "unknown-property", message: `Unknown property \`${property}\`` };
  }
  if (isBeyondGrammar(value)) return undefined;
  return { rule: "invalid-value", message: `Invalid value for \`${property}\` property` };
}

function descriptorFault(atRule: string, name: string, value: string): Fault | undefined {
  const [error] = validateAtruleDescriptor(atRule, name, value);
  if (!error || isBeyondGrammar(value)) return undefined;
  // The at-rule has an error of its own.
  if (error.message.startsWith("Unknown at-rule `")) return undefined;
  if (!newestLexer().matchAtruleDescriptor(atRule, name, value).error) return undefined;
  const rule = error.name === "SyntaxReferenceError" ? "unknown-property" : "invalid-value";
  return { rule, message: error.message };
}

function parseDeclaration(text: string): { property: string; value: string } | undefined {
  try {
    const node = parse(text, { context: "declaration", parseValue: false });
    if (node.type !== "Declaration" || node.value.type !== "Raw") return undefined;
    // A misspelt `!important` comes back as its word.
    if (typeof node.important === "string" && !/^important$/i.test(node.important))
      return undefined;
    return { property: node.property, value: node.value.value };
  } catch {
    return undefined;
  }
}

function syntax(message: string): Fault {
  return { rule: "syntax", message };
}

function other(message: string): Fault {
  return { rule: "other", message };
}
