import { type ARIAProperty, type ARIARoleDefinitionKey, aria, roles } from "aria-query";
import { getRole } from "dom-accessibility-api";
import { rootOf } from "../../browser/dom/traversal.page.ts";
import { intendedWord } from "../spelling.ts";
import { type Attributes, type Change, changeAttributes } from "./change.page.ts";

const ATTRIBUTES: string[] = [...aria.keys(), "aria-colindextext", "aria-rowindextext"];
const ROLES: string[] = roles.keys().filter((role) => !roles.get(role)?.abstract);

/** Allowed on every role, though `aria-query` does not list them so. */
const GLOBAL = /^aria-(braille\w+|description|hidden|label|labelledby)$/;

const ROLE_SYNONYMS = new Map([
  ["image", "img"],
  ["nav", "navigation"],
  ["header", "banner"],
  ["footer", "contentinfo"],
  ["aside", "complementary"],
  ["sidebar", "complementary"],
  ["modal", "dialog"],
]);

export function fixAttributeNames(element: Element): Change | undefined {
  const attributes: Attributes = {};
  const steps: string[] = [];
  for (const { name, value } of ariaOf(element).filter(({ name }) => !ATTRIBUTES.includes(name))) {
    const meant = name === "aria-role" ? "role" : intendedAttribute(name);
    const isFree = meant !== undefined && !element.hasAttribute(meant);
    Object.assign(attributes, { [name]: null }, isFree && { [meant]: value });
    steps.push(isFree ? `Spell ${name} as ${meant}.` : `Remove ${name}, which browsers ignore.`);
  }
  return changeOf(element, attributes, steps);
}

export function fixAttributeValues(element: Element): Change | undefined {
  const attributes: Attributes = {};
  const steps: string[] = [];
  for (const { name, value } of ariaOf(element)) {
    const meant = intendedValue(name, value, element);
    if (meant === undefined || meant === value) continue;
    attributes[name] = meant;
    steps.push(meant ? `Set ${name} to “${meant}”.` : `Remove ${name}, which points to nothing.`);
  }
  return changeOf(element, attributes, steps);
}

export function fixUnsupportedAttributes(element: Element): Change | undefined {
  const role = getRole(element) ?? "generic";
  const supported = roles.get(role as ARIARoleDefinitionKey)?.props;
  const names = ariaOf(element)
    .map(({ name }) => name)
    .filter(
      (name) =>
        supported && ATTRIBUTES.includes(name) && !GLOBAL.test(name) && !(name in supported),
    );
  const attributes = Object.fromEntries(names.map((name) => [name, null]));
  const steps = names.map((name) => `Remove ${name}, which this element cannot have.`);
  const change = changeOf(element, attributes, steps);
  const note = "If people need that state, give the element a role that supports it instead.";
  return change && { ...change, note };
}

export function fixRole(element: Element): Change | undefined {
  const written = element.getAttribute("role") ?? "";
  const role = [...new Set(tokensOf(written.toLowerCase()).flatMap(intendedRole))].join(" ");
  if (role === written) return undefined;
  const summary = role ? `Set the role to “${role}”.` : "Remove the role, which browsers ignore.";
  return changeAttributes(element, { role: role || null }, summary);
}

function intendedRole(written: string): string[] {
  if (roles.get(written as ARIARoleDefinitionKey)?.abstract) return [];
  const role = ROLE_SYNONYMS.get(written) ?? intendedWord(written, ROLES);
  return role ? [role] : [];
}

/** Compared without the prefix, which would make any two short names look alike. */
function intendedAttribute(written: string): string | undefined {
  const bare = (name: string): string => name.slice("aria-".length);
  const word = intendedWord(bare(written), ATTRIBUTES.map(bare));
  return word && `aria-${word}`;
}

/** Null if the attribute should go, and undefined if there is no telling what was meant. */
function intendedValue(name: string, value: string, element: Element): string | null | undefined {
  const { type, values = [true, false] } = aria.get(name as ARIAProperty) ?? {};
  if (type === "id" || type === "idlist") return intendedIds(name, value, element);
  if (type === "integer") return /^\D{0,10}?(-?\d+)\D{0,10}$/.exec(value)?.[1];
  if (!type || !/^(boolean|tristate|token|tokenlist)$/.test(type)) return undefined;

  const words = [...values.map(String), ...(type === "tristate" ? ["mixed"] : [])];
  const word = value.trim().toLowerCase();
  if (words.includes("true") && ["yes", "1", "on", name.slice("aria-".length)].includes(word)) {
    return "true";
  }
  if (words.includes("false") && ["no", "0", "off"].includes(word)) return "false";
  const meant = tokensOf(word).map((token) => intendedWord(token, words));
  return meant.length > 0 && meant.every(Boolean) ? meant.join(" ") : undefined;
}

function intendedIds(name: string, value: string, element: Element): string | null | undefined {
  const root = rootOf(element);
  // What a control opens, or its error message, is often added only when it is needed.
  const mayComeLater = /controls|errormessage/.test(name);
  const written = tokensOf(value);
  if (written.every((id) => root.getElementById(id))) return undefined;
  const ids = [...root.querySelectorAll("[id]")].map((each) => each.getAttribute("id") ?? "");
  const digits = (id: string): string => id.replace(/\D/g, "");
  // `tab-2` is no misspelling of `tab-1`.
  const meant = written.flatMap(
    (id) =>
      intendedWord(
        id,
        ids.filter((each) => digits(each) === digits(id)),
      ) ?? [],
  );
  if (mayComeLater && meant.length < written.length) return undefined;
  return meant.join(" ") || null;
}

function ariaOf(element: Element): Attr[] {
  return [...element.attributes].filter(({ name }) => name.startsWith("aria-"));
}

function tokensOf(value: string): string[] {
  return value
    .split(/[\s,]+/)
    .filter(Boolean)
    .slice(0, 20);
}

function changeOf(element: Element, attributes: Attributes, steps: string[]): Change | undefined {
  return steps.length > 0 ? changeAttributes(element, attributes, steps.join(" ")) : undefined;
}
