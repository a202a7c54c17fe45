import { debugError, logged } from "../../model/debug-log.ts";
import type { Coverage } from "../../model/page.ts";
import { Frame } from "../chrome/frame.ts";
import { pageScript } from "../chrome/page-script.ts";
import type { Tab } from "../chrome/tab.ts";
import { type Deadline, TimeoutError } from "../deadline.ts";
import { PageProblem } from "../load/problems.ts";
import { type SheetPart, splitAtImports } from "../patches/stylesheet-imports.ts";
import { describeElements, elementsScript } from "./elements.ts";

const stylesheetsScript =
  pageScript<typeof import("../patches/stylesheets.page.ts")>("stylesheets");

const MAX_FRAMES = 20;

interface FrameNode {
  frame: { id: string; url: string; unreachableUrl?: string };
  childFrames?: FrameNode[];
}

/** A page in a tab, as engines and checks get it. */
export interface PageFrames {
  tab: Tab;
  top: Frame;
  /** The top frame first, then each visible frame that is in scope. */
  frames: Frame[];
}

type FrameList = Pick<PageFrames, "frames"> & Pick<Coverage, "exclusions" | "unauditedFrames">;
export type UnauditedFrame = Coverage["unauditedFrames"][number];

/** Finds a page's frames and readies them for the engines. */
export class Frames {
  private readonly top: Frame;
  private readonly exclude: string[];
  private readonly attached = new Map<string, Frame>();

  constructor(top: Frame, exclude: string[]) {
    this.top = top;
    this.exclude = exclude;
  }

  /** Can be called again, as when a dialog has closed. */
  list(deadline: Deadline): Promise<FrameList> {
    return this.top.tab.within(deadline, async () => {
      const exclusions = this.exclude.map((selector) => ({ selector, paths: [] }));
      const list: FrameList = { frames: [], exclusions, unauditedFrames: [] };
      const { frameTree } = await this.top.tab.send("Page.getFrameTree");
      await this.enter(this.top, frameTree, list);
      return list;
    });
  }

  private async enter(frame: Frame, node: FrameNode, list: FrameList): Promise<void> {
    const excluded = await frame.call(elementsScript, "exclude", this.exclude);
    for (const [index, exclusion] of list.exclusions.entries()) {
      const paths = excluded[index];
      if (!paths) throw new PageProblem("bad-selector", exclusion.selector);
      exclusion.paths.push(...paths.map((path) => pathFromTop(frame, path)));
    }
    if (!this.attached.has(frame.id)) await openStylesheets(frame);
    this.attached.set(frame.id, frame);
    list.frames.push(frame);
    for (const child of node.childFrames ?? []) await this.enterChild(frame, child, list);
  }

  private async enterChild(parent: Frame, node: FrameNode, list: FrameList): Promise<void> {
    const { tab } = parent;
    const owner = await tab
      .send("DOM.getFrameOwner", { frameId: node.frame.id })
      .then(({ backendNodeId }) => parent.callOnNode(elementsScript, "frameOwner", backendNodeId))
      .catch(logged("a frame has gone"));
    if (!owner) return;
    let reason = this.obstacle(node, list);
    try {
      if (!reason) {
        const frame = this.attached.get(node.frame.id) ?? (await Frame.attach(tab, node.frame.id));
        const place = (await describeElements(parent, [owner.ref])).get(owner.ref);
        if (!place || !(await frame.call(elementsScript, "hasContent"))) return;
        frame.owner = { frame: parent, ref: owner.ref, place };
        return await this.enter(frame, node, list);
      }
    } catch (error) {
      if (error instanceof TimeoutError) throw error;
      debugError("a frame could not be opened", error);
      reason = "It changed or closed while it was being opened.";
    }
    const url = tab.traffic.documentOf(node.frame.id)?.url ?? node.frame.url;
    const paths = [`${pathFromTop(parent, owner.path)}>html`];
    list.unauditedFrames.push({ url: url.slice(0, 500), reason, paths });
  }

  private obstacle({ frame }: FrameNode, list: FrameList): string | undefined {
    const load = this.top.tab.traffic.documentOf(frame.id);
    if (load?.error?.includes("BLOCKED_BY_CLIENT"))
      return "It is from another origin, and a signed-in scan does not load those.";
    if (frame.unreachableUrl || load?.error) return "It could not be loaded.";
    if ((load?.status ?? 0) >= 400) return "It answered with an error, or its address was refused.";
    if (load && !(load.committed && load.finished)) return "It was still loading.";
    if (load && !/html|^image/.test(load.mimeType ?? "")) return "It is not a web page.";
    if (list.frames.length > MAX_FRAMES) return `Only ${MAX_FRAMES} frames a page are audited.`;
    return undefined;
  }
}

/** The coverage's entry for a frame that reloaded or closed during the audit. */
export function lostFrame(frame: Frame): UnauditedFrame {
  return {
    url: frame.tab.traffic.documentOf(frame.id)?.url ?? "about:blank",
    reason: "Not every engine could audit it; it may have changed meanwhile.",
    paths: [pathFromTop(frame, "html")],
  };
}

/** Checks skip a frame that has reloaded or closed, so their silence about it must not count. */
export async function findLostFrames(frames: Frame[]): Promise<UnauditedFrame[]> {
  const lost: UnauditedFrame[] = [];
  for (const frame of frames.filter(({ owner }) => owner)) {
    const answer = await frame.call(elementsScript, "hasContent").catch(logged("a frame has gone"));
    if (answer === undefined) lost.push(lostFrame(frame));
  }
  return lost;
}

function pathFromTop(frame: Frame, path: string): string {
  return frame.owner ? `${frame.owner.place.path}>${path}` : path;
}

async function openStylesheets(frame: Frame): Promise<void> {
  if (!(await frame.call(stylesheetsScript, "install"))) return;
  const { traffic } = frame.tab;
  const sheets = traffic.stylesheetUrls.map(
    async (url): Promise<[string, SheetPart[]]> => [
      url,
      splitAtImports((await traffic.textOf(url)) ?? "", url),
    ],
  );
  await frame.call(stylesheetsScript, "supply", await Promise.all(sheets));
}
