import type { Tab } from "../browser/chrome/tab.ts";
import type { SourceRange, Winner } from "../referee/declarations/cascade.ts";
import type { Part } from "../referee/declarations/trace.ts";

/** A new text for the declarations of one CSS rule. It holds while its style inspector is open. */
export interface StyleEdit {
  styleSheetId: string;
  range: SourceRange;
  before: string;
  after: string;
  part: Part;
}

/** Undefined for a `style` attribute, which styles one element alone. */
export function styleEditOf(
  { rule, property }: Winner,
  part: Part,
  value: string,
): StyleEdit | undefined {
  const { styleSheetId, style } = rule ?? {};
  const { range, cssText: before } = style ?? {};
  const at = property.text ? (before?.lastIndexOf(property.text) ?? -1) : -1;
  if (!styleSheetId || !range || !before || !property.text || at < 0) return undefined;
  const text = `${property.name}: ${value}${property.important ? " !important" : ""};`;
  const after = before.slice(0, at) + text + before.slice(at + property.text.length);
  return { styleSheetId, range, before, after, part };
}

/** Whether they must be tried apart: a new text colour and a new background may pass only together. */
export function editsClash(one: StyleEdit, other: StyleEdit): boolean {
  const isSameRule = one.styleSheetId === other.styleSheetId && inOrder(one, other) === 0;
  return one !== other && (isSameRule || one.part !== other.part);
}

/** Edits the page's stylesheets through DevTools, which reaches those on other origins too. */
export class StyleEditor {
  private readonly tab: Tab;
  private readonly undoing: { styleSheetId: string; range: SourceRange; text: string }[] = [];

  constructor(tab: Tab) {
    this.tab = tab;
  }

  async apply(edits: StyleEdit[]): Promise<void> {
    // The last first, so that no edit moves the place of another.
    for (const { styleSheetId, range, before, after } of edits.toSorted(inOrder).reverse()) {
      const { styles } = await this.tab.send("CSS.setStyleTexts", {
        edits: [{ styleSheetId, range, text: after }],
      });
      this.undoing.unshift({ styleSheetId, range: styles[0]?.range ?? range, text: before });
    }
  }

  async undo(): Promise<void> {
    for (const edit of this.undoing.splice(0))
      await this.tab.send("CSS.setStyleTexts", { edits: [edit] });
  }
}

function inOrder({ range: a }: StyleEdit, { range: b }: StyleEdit): number {
  return a.startLine - b.startLine || a.startColumn - b.startColumn;
}
