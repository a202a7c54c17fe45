import type { ComponentChildren, JSX } from "preact";
import { count, number } from "../wording.ts";

interface FoldedProps {
  /** The list's name, for `View.limit`. */
  list: string;
  noun: string;
  /** The items that are on the page, of `total`. */
  items: JSX.Element[];
  total: number;
  /** How many come before the fold. */
  first: number;
  /** For screen readers, where a page has many such lists: “of cause A11Y-1a2b3c4d”. */
  owner?: string;
  open?: boolean;
  /** Puts the items before the fold, or those in it, into a list or a table. */
  frame?(items: JSX.Element[], isRest: boolean): ComponentChildren;
}

/** The first items of a list, then a fold with the rest, and a button for those not yet on the page. */
export function Folded(props: FoldedProps): JSX.Element {
  const { list, noun, items, total, first, open, frame = (some) => some } = props;
  const owner = props.owner && <span class="visually-hidden">{` ${props.owner}`}</span>;
  const more = items.length < total && (
    <p class="more">
      {`Showing ${number(items.length)} of ${count(total, noun)}. `}
      <button type="button" data-more={list}>
        {`Show more ${noun}s`}
        {owner}
      </button>
    </p>
  );
  return (
    <div class="folded" data-list={list}>
      {frame(items.slice(0, first), false)}
      {items.length > first ? (
        <details class={`rest ${noun}s`} open={open}>
          <summary>
            {count(total - first, `more ${noun}`)}
            {owner}
          </summary>
          {frame(items.slice(first), true)}
          {more}
        </details>
      ) : (
        more
      )}
    </div>
  );
}
