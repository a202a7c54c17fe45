// Alfa does much of its work again and again. These patches change its speed, and no result.
import type { Device } from "@siteimprove/alfa-device";
import { Element } from "@siteimprove/alfa-dom";
import { FNV } from "@siteimprove/alfa-fnv";
import { None, Option } from "@siteimprove/alfa-option";
import { PaintingOrder } from "@siteimprove/alfa-painting-order";
import { Sequence } from "@siteimprove/alfa-sequence";
import { Style } from "@siteimprove/alfa-style";

/** What the elements with the same name, declarations and ancestors' styles have in common. */
interface SharedStyle {
  next: Map<unknown, SharedStyle>;
  first?: Style;
  computed: Map<string, unknown>;
}

type WithShared = Style & { shared?: SharedStyle };

type Variables = Style["variables"];

const VARIABLE = /^--\S+|--[\w\u0080-\uffff-]+/g;
const SharingStyle = Style as unknown as new (...fields: unknown[]) => Style;

/** `deviceNow` gives the device of the page that is being audited. */
export function speedUpAlfa(deviceNow: () => Device): void {
  shareStyles();
  hashWithoutBuffers();
  listOnlyOverlaps(deviceNow);
  searchListsOnce();
}

/** Alfa parses every declaration, and resolves every custom property, anew for each element. */
function shareStyles(): void {
  const { of } = Style;
  const { computed } = Style.prototype;
  const roots = new WeakMap<Device, SharedStyle>();
  const newEntry = (): SharedStyle => ({ next: new Map(), computed: new Map() });
  const step = (from: SharedStyle, key: unknown): SharedStyle =>
    from.next.get(key) ?? (from.next.set(key, newEntry()).get(key) as SharedStyle);

  Style.of = (list, device, parent = None, owner = None) => {
    const declarations = [...list];
    const root = roots.get(device) ?? newEntry();
    roots.set(device, root);
    const above: WithShared | undefined = parent.getOr(undefined);
    const start = step(above?.shared ?? root, owner.getOr(undefined)?.name);
    const shared = declarations.reduce((entry, [declaration]) => step(entry, declaration), start);
    shared.first ??= withOwnVariables(of, declarations, device, parent, owner);
    const { variables, properties } = shared.first;
    return Object.assign(new SharingStyle(owner, device, parent, variables, properties), {
      shared,
    });
  };
  Style.prototype.computed = function (this: WithShared, name) {
    const known = this.shared?.computed;
    const value = known?.get(name) ?? computed.call(this, name);
    known?.set(name, value);
    return value as never;
  };
}

/** Alfa would resolve every inherited custom property again, and a design system has a thousand. */
function withOwnVariables(of: typeof Style.of, ...fields: Parameters<typeof Style.of>): Style {
  const [list, device, parent = None, owner = None] = fields;
  const inherited = parent.getOr(Style.empty()).variables;
  const named = new Set<string>();
  for (const [{ name, value }] of list) {
    // An escape could spell any name.
    if (value.includes("var(") && value.includes("\\")) return of(...fields);
    for (const each of `${name} ${value}`.match(VARIABLE) ?? []) named.add(each);
  }
  const copy = (from: Variables, into: Variables): Variables =>
    [...named].reduce(
      (all, name) =>
        from
          .get(name)
          .map((value) => all.set(name, value))
          .getOrElse(() => all.delete(name)),
      into,
    );
  const none = Style.empty();
  const few = new SharingStyle(
    None,
    device,
    None,
    copy(inherited, none.variables),
    none.properties,
  );
  const { variables, properties } = of(list, device, Option.of(few), owner);
  return new SharingStyle(owner, device, parent, copy(variables, inherited), properties);
}

/** Each look-up in Alfa's maps hashes its key, and allocates buffers to do so. */
function hashWithoutBuffers(): void {
  const { writeString } = FNV.prototype;
  const mix = (hash: number, byte: number): number => Math.imul(hash ^ byte, 0x01000193);
  const state = (hash: FNV): { _hash: number } => hash as never;
  FNV.prototype.writeString = function (text) {
    let hash = state(this)._hash;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code > 127) return writeString.call(this, text);
      hash = mix(hash, code);
    }
    state(this)._hash = hash;
    return this;
  };
  FNV.prototype.writeInt = function (value, size = 32) {
    for (let shift = size - 8; shift >= 0; shift -= 8)
      state(this)._hash = mix(state(this)._hash, (value >>> shift) & 255);
    return this;
  };
}

/** To find what covers a target, Alfa reads the style of every later element, and only then its box. */
function listOnlyOverlaps(deviceNow: () => Device): void {
  const boxOf = (element: Element) => element.getBoundingBox(deviceNow()).getOr(undefined);
  const boxes = new WeakMap<PaintingOrder, [Element, ReturnType<typeof boxOf>][]>();
  PaintingOrder.prototype.getElementsAbove = function (element) {
    const all = boxes.get(this) ?? [...this.elements].map((each) => [each, boxOf(each)]);
    boxes.set(this, all);
    const [index, box] = [this.getOrderIndex(element).getOr(all.length), boxOf(element)];
    const above: Element[] = [];
    for (let at = index + 1; box && at < all.length; at++) {
      const entry = all[at];
      if (entry?.[1]?.intersects(box)) above.push(entry[0]);
    }
    return above;
  };
}

/** For each pair of targets, Alfa searches the list of all small targets from its start. */
function searchListsOnce(): void {
  const list: Sequence<unknown> = Object.getPrototypeOf(Sequence.of(0));
  const { includes } = list;
  const members = new WeakMap<Sequence<unknown>, Set<unknown>>();
  let lastSearched: Sequence<unknown> | undefined;
  list.includes = function (value) {
    if (!Element.isElement(value)) return includes.call(this, value);
    if (this === lastSearched && !members.has(this)) members.set(this, new Set(this));
    lastSearched = this;
    return members.get(this)?.has(value) ?? includes.call(this, value);
  };
}
