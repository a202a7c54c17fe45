/** What the DOM says about an element, to set beside Chrome's accessibility tree. */
export interface Markup {
  tag: string;
  /** Its `role` and `aria-*` attributes. */
  aria: Record<string, string>;
  /** The attributes of which no id names an element. */
  dangling: string[];
  /** The states that it sets through `ElementInternals`. */
  internalStates: string[];
  hidden: "unrendered" | "inert" | undefined;
  isAriaHidden: boolean;
  /** It, its parent or a child is a custom element, whose role the engines may not see. */
  nearCustomElement: boolean;
  /** Its widget holds an `<li>` with no role. Chrome hides that mistake, and other browsers may not. */
  hasStrayItem: boolean;
}
