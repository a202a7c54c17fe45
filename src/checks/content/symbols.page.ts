import { accessibleName } from "../../browser/dom/name.page.ts";
import { isPainted } from "../../browser/dom/pictures.page.ts";
import { BUTTON, CONTROL } from "../../browser/dom/roles.page.ts";
import { isVisible } from "../../browser/dom/visible.page.ts";
import { groupBy } from "../../model/group.ts";
import { exposed, type Worded, worded } from "./worded.page.ts";
import { isWordless } from "./words.ts";

/** Shapes, coloured dots and an icon font's characters. Unlike “✓”, their names do not give their meaning. */
const SHAPES =
  /^[\u25a0-\u25ff\u26aa\u26ab\u2b1b-\u2b2f\u{1f534}\u{1f535}\u{1f7e0}-\u{1f7eb}\p{Co} ]+$/u;
/** These have words, or the engines ask for some. */
const NOT_A_LONE_SYMBOL = `${CONTROL}, img, svg:not([aria-hidden=true], [aria-hidden=true] *), [role=img], [title]`;
const LARGEST_SYMBOL = 32;

/** The first cell of a column in which a symbol stands alone. Its text is the column's header. */
export interface SymbolColumn extends Worded {
  /** Some other cell of the column shows something else. */
  varies: boolean;
}

/** Buttons whose whole name is a sign, such as “×”. */
export function readSymbolButtons(): Worded[] {
  return exposed(`:is(${BUTTON}):not([title], [aria-describedby])`)
    .filter((button) => isWordless(button.ariaLabel ?? button.textContent))
    .map((button) => worded(button, accessibleName(button)))
    .filter(({ text }) => text !== "" && isWordless(text));
}

export function readSymbolColumns(): SymbolColumn[] {
  return (exposed("table:not([role=none], [role=presentation])") as HTMLTableElement[]).flatMap(
    (table) => {
      const [head, ...body] = table.rows ?? [];
      const cells = body
        .filter((row) => row.cells.length === head?.cells.length)
        .flatMap((row) => [...row.cells]);
      return [...groupBy(cells, ({ cellIndex }) => cellIndex)].flatMap(([index, column]) => {
        const header = head?.cells[index];
        const first = header?.matches("th") && column.find(showsOnlySymbol);
        if (!header || !first) return [];
        const varies = column.some((cell) => lookOf(cell) !== lookOf(first));
        return { ...worded(first, accessibleName(header)), varies };
      });
    },
  );
}

function showsOnlySymbol(cell: Element): boolean {
  const mayBeWordless =
    !/[\p{L}\p{N}]/u.test(cell.textContent) || cell.querySelector("[aria-hidden=true]");
  if (!mayBeWordless || cell.querySelector(NOT_A_LONE_SYMBOL) || cell.matches("[title]"))
    return false;
  const name = accessibleName(cell);
  return name ? SHAPES.test(name) : [...cell.querySelectorAll("*")].some(isIcon);
}

function isIcon(part: Element): boolean {
  const { width, height } = part.getBoundingClientRect();
  const showsSomething = isPainted(part) || part.textContent.trim() !== "";
  return isVisible(part) && Math.max(width, height) <= LARGEST_SYMBOL && showsSomething;
}

function lookOf(cell: Element): string {
  const parts = [cell, ...cell.querySelectorAll("*")].map((part) => {
    const shape = ["d", "href"].map((name) => part.getAttribute(name));
    const { color, backgroundColor } = getComputedStyle(part);
    return [shape, color, part !== cell && [backgroundColor, part.getAttribute("class")]];
  });
  return `${cell.textContent.trim()} ${parts}`;
}
