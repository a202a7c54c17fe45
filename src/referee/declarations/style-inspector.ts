import type { ElementHandle } from "../../browser/chrome/frame.ts";
import type { Tab } from "../../browser/chrome/tab.ts";
import type { Deadline } from "../../browser/deadline.ts";
import { nodeIdsOf } from "../../browser/frames/elements.ts";
import { logged } from "../../model/debug-log.ts";
import type { Declaration } from "../../model/evidence.ts";
import type { MatchedStyles, Winner } from "./cascade.ts";

const LONGEST_TEXT = 300;

interface SheetHeader {
  styleSheetId: string;
  frameId: string;
  sourceURL: string;
  startLine: number;
  startColumn: number;
  isMutable: boolean;
  isConstructed: boolean;
}

export interface StyleSheet {
  styleSheetId: string;
  /** Of the file, or of the page that holds it. */
  url: string;
  text: string;
}

/** Chrome's own account of a page's CSS, as its developer tools show it. */
export class StyleInspector {
  private readonly tab: Tab;
  private readonly deadline: Deadline;
  private opening: Promise<unknown> | undefined;
  private readonly sheets = new Map<string, SheetHeader>();
  private readonly noteSheet = ({ header }: { header: SheetHeader }): void => {
    this.sheets.set(header.styleSheetId, header);
  };

  private readonly forgetSheet = ({ styleSheetId }: { styleSheetId: string }): void => {
    this.sheets.delete(styleSheetId);
  };

  /** It is open only for this work, since Chrome styles a page more slowly while it is. */
  static async use<T>(
    tab: Tab,
    work: (inspector: StyleInspector) => Promise<T>,
    deadline: Deadline,
  ): Promise<T> {
    const inspector = new StyleInspector(tab, deadline);
    tab.events.on("CSS.styleSheetAdded", inspector.noteSheet);
    tab.events.on("CSS.styleSheetRemoved", inspector.forgetSheet);
    try {
      return await work(inspector);
    } finally {
      tab.events.off("CSS.styleSheetAdded", inspector.noteSheet);
      tab.events.off("CSS.styleSheetRemoved", inspector.forgetSheet);
      // Commands run in order, and a page that is stuck must not hold up the caller.
      if (inspector.opening)
        Promise.all([tab.send("CSS.disable"), tab.send("DOM.disable")]).catch(
          logged("the style inspector could not be closed"),
        );
    }
  }

  private constructor(tab: Tab, deadline: Deadline) {
    this.tab = tab;
    this.deadline = deadline;
  }

  /** Only when it is first needed, since Chrome then parses every sheet again. */
  private open(): Promise<unknown> {
    const { tab } = this;
    this.opening ??= this.deadline.race(
      Promise.all([tab.send("DOM.getDocument", { depth: 0 }), tab.send("CSS.enable")]),
    );
    return this.opening;
  }

  /** The rules that match an element and its ancestors, as if it were in these states. */
  async stylesOf({ frame, ref }: ElementHandle, states: string[] = []): Promise<MatchedStyles> {
    const [backendNodeId = 0] = (await nodeIdsOf(frame, [ref])).values();
    return this.stylesOfNode(backendNodeId, states);
  }

  /** Chrome lists the `::placeholder` rules on an element that it builds inside the field. */
  async placeholderStylesOf({ frame, ref }: ElementHandle): Promise<MatchedStyles> {
    const [backendNodeId] = (await nodeIdsOf(frame, [ref])).values();
    const { node } = await this.tab.send("DOM.describeNode", {
      backendNodeId,
      depth: 2,
      pierce: true,
    });
    const inner = node.shadowRoots?.[0]?.children?.find(({ attributes }) =>
      attributes?.includes("placeholder"),
    );
    return inner ? this.stylesOfNode(inner.backendNodeId, []) : {};
  }

  private async stylesOfNode(backendNodeId: number, states: string[]): Promise<MatchedStyles> {
    const { tab } = this;
    await this.open();
    const {
      nodeIds: [nodeId = 0],
    } = await tab.send("DOM.pushNodesByBackendIdsToFrontend", { backendNodeIds: [backendNodeId] });
    const force = async (forcedPseudoClasses: string[]): Promise<unknown> =>
      states.length > 0 && tab.send("CSS.forcePseudoState", { nodeId, forcedPseudoClasses });
    await force(states);
    try {
      return await tab.send("CSS.getMatchedStylesForNode", { nodeId });
    } finally {
      await force([]);
    }
  }

  /** The page's sheets, as they are now. */
  async readSheets(): Promise<StyleSheet[]> {
    await this.open();
    const read = async ({ styleSheetId, sourceURL }: SheetHeader): Promise<StyleSheet[]> => {
      try {
        const { text } = await this.tab.send("CSS.getStyleSheetText", { styleSheetId });
        return [{ styleSheetId, url: sourceURL.slice(0, 500), text }];
      } catch (error) {
        if (this.sheets.has(styleSheetId)) throw error;
        return [];
      }
    };
    return (await Promise.all([...this.sheets.values()].map(read))).flat();
  }

  describe({ rule, property }: Winner, { frame }: ElementHandle): Declaration {
    const sheet = this.sheets.get(rule?.styleSheetId ?? "");
    const page = this.tab.traffic.documentOf(frame.id)?.url ?? "";
    const { range } = property;
    const isInFile = sheet?.sourceURL && !sheet.isMutable && !sheet.isConstructed;
    const position = isInFile &&
      range && {
        line: sheet.startLine + range.startLine + 1,
        column: (range.startLine === 0 ? sheet.startColumn : 0) + range.startColumn + 1,
      };
    const cut = (text: string): string =>
      text.replace(/\s+/g, " ").slice(0, LONGEST_TEXT).toWellFormed();
    const media = rule?.media?.filter(({ source }) => source === "mediaRule") ?? [];
    return {
      selector: cut(selectorOf(rule)),
      property: cut(property.name),
      value: cut(property.value),
      conditions: media.map(({ text }) => cut(`@media ${text}`)).reverse(),
      url: (sheet?.sourceURL || page).slice(0, 500),
      ...position,
    };
  }
}

function selectorOf(rule: Winner["rule"]): string {
  const outer = rule?.nestingSelectors?.toReversed() ?? [];
  return [...outer, rule?.selectorList.text ?? ""].reduce((parent, own) =>
    own.includes("&")
      ? own.replaceAll("&", parent.includes(",") ? `:is(${parent})` : parent)
      : `${parent} ${own}`,
  );
}
