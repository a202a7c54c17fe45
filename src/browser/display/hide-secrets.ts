import { Frame } from "../chrome/frame.ts";
import { pageScript } from "../chrome/page-script.ts";

const script = pageScript<typeof import("./hide-secrets.page.ts")>("hide-secrets");

interface FrameNode {
  frame: { id: string; securityOrigin: string };
  childFrames?: FrameNode[];
}

/** Takes a screenshot while whatever shows a secret is hidden. If that cannot be done, it throws. */
export async function withSecretsHidden<T>(top: Frame, capture: () => Promise<T>): Promise<T> {
  const { tab } = top;
  if (tab.hiddenTexts("").length === 0) return capture();
  const flat = (node: FrameNode): FrameNode["frame"][] => [
    node.frame,
    ...(node.childFrames ?? []).flatMap(flat),
  ];
  const frames: Frame[] = [];
  try {
    for (const { id, securityOrigin } of flat((await tab.send("Page.getFrameTree")).frameTree)) {
      // A frame that its parent wrote has no address of its own.
      const texts = tab.hiddenTexts(/^http/.test(securityOrigin) ? securityOrigin : "");
      const frame = id === top.id ? top : await Frame.attach(tab, id);
      frames.push(frame);
      await frame.call(script, "hide", texts);
    }
    return await capture();
  } finally {
    for (const frame of frames) await frame.call(script, "show");
  }
}
