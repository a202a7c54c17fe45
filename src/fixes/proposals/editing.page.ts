import { adopt } from "../../browser/dom/adopted-sheets.page.ts";
import { rootOf } from "../../browser/dom/traversal.page.ts";
import type { Attributes, Edit } from "./change.page.ts";

export interface AppliedEdit {
  /** False once the page's own scripts have undone it, or replaced the element. */
  holds(): boolean;
  undo(): void;
  /** An element that the edit added. */
  added?: Element;
}

/** Taking one of these off and putting it back would reload, reset or offend something. */
const LIVE_ATTRIBUTE =
  /^(on|src|data$|style|type|value|checked|selected|multiple|open|popover|slot|nonce|.*:)/;

/** Sets no markup and no `style` attribute, so neither Trusted Types nor a CSP objects. */
export function applyEdit(edit: Edit): AppliedEdit {
  switch (edit.kind) {
    case "attributes":
      return setAttributes(edit.element, edit.attributes);
    case "style":
      return setStyle(edit.element, edit.property, edit.value);
    case "sheet":
      return addSheet(edit.element, edit.css);
    case "label":
      return wrapInLabel(edit.text, edit.fieldId);
  }
}

function setAttributes(element: Element, attributes: Attributes): AppliedEdit {
  const order = [...element.attributes];
  const changes = Object.entries(attributes).map(([name, value]) => {
    const node = element.getAttributeNode(name);
    return { name, value, node, old: node?.value ?? "" };
  });
  for (const { name, value } of changes) {
    if (value === null) element.removeAttribute(name);
    else element.setAttribute(name, value);
  }
  return {
    holds: () =>
      element.isConnected &&
      changes.every(({ name, value }) => element.getAttribute(name) === value),
    undo() {
      for (const { name, node, old } of changes) {
        if (!node) element.removeAttribute(name);
        else Object.assign(node, { value: old });
        if (node && !node.ownerElement) element.setAttributeNode(node);
      }
      restoreOrder(element, order);
    },
  };
}

/** An attribute that is put back comes last, so those that followed it must go round again. */
function restoreOrder(element: Element, order: Attr[]): void {
  const kept = order.filter(({ ownerElement }) => ownerElement === element);
  const first = kept.findIndex((node, index) => element.attributes[index] !== node);
  const following = first < 0 ? [] : kept.slice(first + 1);
  const isCustom = element.localName.includes("-");
  if (isCustom || following.some(({ name }) => LIVE_ATTRIBUTE.test(name))) return;
  for (const node of following) element.setAttributeNode(element.removeAttributeNode(node));
}

function setStyle(element: HTMLElement, property: string, value: string): AppliedEdit {
  const written = element.getAttribute("style");
  const { style } = element;
  const old = [style.getPropertyValue(property), style.getPropertyPriority(property)] as const;
  style.setProperty(property, value, "important");
  const applied = style.getPropertyValue(property);
  return {
    holds: () => element.isConnected && style.getPropertyValue(property) === applied,
    undo() {
      // Both, because under a CSP the attribute's text has no effect on the styles.
      style.setProperty(property, ...old);
      if (element.getAttribute("style") === written) return;
      if (written === null) element.removeAttribute("style");
      else element.setAttribute("style", written);
    },
  };
}

function addSheet(element: Element, css: string): AppliedEdit {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  return { holds: () => element.isConnected, undo: adopt(sheet, [rootOf(element)]) };
}

function wrapInLabel(text: Text, fieldId: string): AppliedEdit {
  const label = document.createElement("label");
  label.htmlFor = fieldId;
  text.replaceWith(label);
  label.append(text);
  return {
    holds: () => label.isConnected && text.parentNode === label,
    undo: () => label.replaceWith(...label.childNodes),
    added: label,
  };
}
