import { cached } from "../../model/cached.ts";
import { logged } from "../../model/debug-log.ts";
import type { ElementHandle, Frame } from "../chrome/frame.ts";
import { pageScript } from "../chrome/page-script.ts";
import type { Ref } from "../dom/refs.page.ts";
import type { PageFrames } from "./frames.ts";

const script = pageScript<typeof import("./listeners.page.ts")>("listeners");

export const MAX_LISTENING_ELEMENTS = 1000;
const OBJECT_GROUP = "listeners";

const knownRefs = new WeakMap<Frame, (node: number) => Promise<Ref | null | undefined>>();

export interface Listener {
  type: string;
  /** The handler's source code. */
  source: string;
}

export interface ListeningElement extends ElementHandle {
  /** All of its listeners, of any type. */
  listeners: Listener[];
}

/** The listeners of each node, by the node's DevTools id. */
export type PageListeners = Map<number, Listener[]>;

/** Only DevTools can see listeners. One call covers every frame and shadow root. */
export async function readListeners({ tab }: PageFrames): Promise<PageListeners> {
  // DevTools gives the handlers only for an object that belongs to a group.
  const { result } = await tab.send("Runtime.evaluate", {
    expression: "document",
    objectGroup: OBJECT_GROUP,
  });
  const { listeners } = await tab.send("DOMDebugger.getEventListeners", {
    objectId: result.objectId ?? "",
    depth: -1,
    pierce: true,
  });
  await tab.send("Runtime.releaseObjectGroup", { objectGroup: OBJECT_GROUP });
  const byNode: PageListeners = new Map();
  for (const { backendNodeId, type, handler } of listeners) {
    if (backendNodeId === undefined) continue;
    const listener = { type, source: handler?.description ?? "" };
    byNode.set(backendNodeId, [...(byNode.get(backendNodeId) ?? []), listener]);
  }
  return byNode;
}

/** The types of event that the top window, its document or its body listens for. */
export async function globalEventTypes({ tab }: PageFrames): Promise<string[]> {
  const types = ["window", "document", "document.body"].map(async (expression) => {
    const { objectId } = (await tab.send("Runtime.evaluate", { expression })).result;
    const { listeners } = objectId
      ? await tab.send("DOMDebugger.getEventListeners", { objectId })
      : { listeners: [] };
    return listeners.map(({ type }) => type);
  });
  return (await Promise.all(types)).flat();
}

/** The elements of these frames that listen for one of the given types of event. */
export async function elementsListeningFor(
  types: RegExp,
  all: PageListeners,
  frames: Frame[],
): Promise<{ elements: ListeningElement[]; capped: boolean }> {
  const nodes = [...all].filter(([, listeners]) => listeners.some(({ type }) => types.test(type)));
  const found = nodes.slice(0, MAX_LISTENING_ELEMENTS).map(async ([node, listeners]) => {
    for (const frame of frames) {
      const ref = await refOfNode(frame, node);
      if (typeof ref === "number") return [{ frame, ref, listeners }];
    }
    return [];
  });
  const elements = (await Promise.all(found)).flat();
  return { elements, capped: nodes.length > MAX_LISTENING_ELEMENTS };
}

/** Several probes ask about the same nodes. It fails for one that has gone, or that has another origin. */
function refOfNode(frame: Frame, node: number): Promise<Ref | null | undefined> {
  const refOf =
    knownRefs.get(frame) ??
    cached((id: number) =>
      frame
        .callOnNode(script, "ownRef", id)
        .catch(logged("a listener's element is not in this frame")),
    );
  knownRefs.set(frame, refOf);
  return refOf(node);
}
