import { type ARIAProperty, type ARIARoleDefinitionKey, aria, roles } from "aria-query";
import type { TreeNode } from "../../browser/frames/accessibility-tree.ts";
import type { Markup } from "./markup.ts";
import { pass, type Ruling } from "./ruling.ts";

/** Allowed on every role that can have a name, though `aria-query` does not list them so. */
const GLOBAL = /^aria-(braille\w+|description|hidden|label|labelledby)$/;
/** Where Chrome's name for a property is not the attribute's. */
const PROPERTIES: Record<string, string> = { haspopup: "hasPopup", valuenow: "valuetext" };

/** A role may be valid though an engine does not know it. */
export function hasValidRole({ role }: TreeNode, { aria: written }: Markup): Ruling | undefined {
  const isWritten = written.role?.toLowerCase().split(/\s+/).includes(role);
  return isWritten && definitionOf(role) ? pass("validRole", { role }) : undefined;
}

/** The attributes may suit the role that a custom element gives itself. */
export function suitsInternalRole(node: TreeNode, markup: Markup): Ruling | undefined {
  if (!hasInternalRole(node, markup) || unsupported(node, markup).length > 0) return undefined;
  return pass("internalRole", { role: node.role });
}

export function hasInternalStates({ role }: TreeNode, markup: Markup): Ruling | undefined {
  const required = Object.keys(definitionOf(role)?.requiredProps ?? {});
  const isSet = (name: string): boolean =>
    name in markup.aria || markup.internalStates.includes(name);
  if (markup.internalStates.length === 0 || !required.every(isSet)) return undefined;
  return pass("internalStates", { states: markup.internalStates.join(" and ") });
}

/** A reference to a missing element is sound if a script adds that element when it is needed. */
export function refersAhead(node: TreeNode, markup: Markup): Ruling | undefined {
  const isWaiting = (name: string): boolean =>
    (name === "aria-controls" && markup.aria["aria-expanded"] === "false") ||
    (name === "aria-errormessage" && markup.aria["aria-invalid"] !== "true");
  const { dangling } = markup;
  if (dangling.length === 0 || !dangling.every(isWaiting) || node.ignored) return undefined;
  if (withBadValue(markup).length > 0) return undefined;
  return pass("refersAhead", { attributes: dangling.join(" and ") });
}

/** By rule: whether Chrome's tree would be the same without the invalid ARIA. */
export const IS_HARMLESS: Record<string, (node: TreeNode | undefined, markup: Markup) => boolean> =
  {
    "aria-valid-attr": () => true,
    "aria-valid-attr-value": (node, markup) =>
      !withBadValue(markup).some((name) => shows(name, node)),
    "aria-allowed-attr": (node, markup) =>
      !node || !unsupported(node, markup).some((name) => shows(name, node)),
    "aria-prohibited-attr": (node) =>
      !node || (node.name === "" && !shows("aria-roledescription", node)),
    // A control that loses its role is no longer announced as one.
    "aria-roles": (node) => !(node?.role === "generic" && node.properties.has("focusable")),
  };

function hasInternalRole({ role }: TreeNode, markup: Markup): boolean {
  const isCustom = markup.tag.includes("-") && markup.aria.role === undefined;
  return isCustom && role !== "generic" && definitionOf(role) !== undefined;
}

function unsupported({ role }: TreeNode, markup: Markup): string[] {
  const supported = (definitionOf(role) ?? definitionOf("generic"))?.props ?? {};
  return attributesOf(markup).filter((name) => !GLOBAL.test(name) && !(name in supported));
}

function withBadValue(markup: Markup): ARIAProperty[] {
  return attributesOf(markup).filter((name) => {
    const value = markup.aria[name]?.trim().toLowerCase() ?? "";
    const { type, values = [] } = aria.get(name) ?? {};
    if (value === "" || value === "undefined") return false;
    if (type === "boolean") return !/^(true|false)$/.test(value);
    if (type === "tristate") return !/^(true|false|mixed)$/.test(value);
    if (type === "integer") return !/^-?\d+$/.test(value);
    if (type === "number") return Number.isNaN(Number(value));
    const tokens = type === "token" ? [value] : type === "tokenlist" ? value.split(/\s+/) : [];
    return tokens.some((token) => !values.map(String).includes(token));
  });
}

function shows(attribute: string, node: TreeNode | undefined): boolean {
  if (attribute === "aria-hidden") return node?.ignored ?? true;
  const name = attribute.replace("aria-", "");
  // DevTools does not list these two, though Chrome exposes them.
  if (name === "current" || name === "sort") return true;
  return node?.properties.has(PROPERTIES[name] ?? name) ?? false;
}

function attributesOf(markup: Markup): ARIAProperty[] {
  return Object.keys(markup.aria).filter((name): name is ARIAProperty =>
    aria.has(name as ARIAProperty),
  );
}

function definitionOf(role: string): ReturnType<typeof roles.get> {
  const definition = roles.get(role as ARIARoleDefinitionKey);
  return definition?.abstract ? undefined : definition;
}
