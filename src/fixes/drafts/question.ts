import { createHash } from "node:crypto";
import type { Frame } from "../../browser/chrome/frame.ts";
import { IN_CONTEXT, type Style, screenshotOf } from "../../browser/display/screenshot.ts";
import { stableUrl } from "../../browser/dom/tokens.ts";
import type { Subject } from "../proposals/subject.page.ts";
import type { Question } from "./prompt.ts";

/** The whole element, with enough of the page around it to show what it is there for. */
const IN_PAGE: Style = {
  ...IN_CONTEXT,
  margin: 200,
  largest: undefined,
  side: 1024,
  format: "png",
};

export async function questionAbout(
  subject: Subject,
  frame: Frame,
  task: Question["task"] = "draft",
): Promise<Question> {
  const { context, facts, looks } = subject;
  const element = { frame, ref: subject.picture };
  const content = facts.source ? await fileContent(facts.source, frame) : looks;
  // The cache's key masks numbers in the context, but a text that is judged must match exactly.
  const judged = task === "judge" ? (facts.text ?? "") : "";
  return {
    task,
    context,
    identity: createHash("sha256").update(content).update(judged).digest("hex"),
    screenshot: async () => (await screenshotOf(element, IN_PAGE)).data,
  };
}

/** The file as the browser has it, so a new address changes nothing and a new picture does. */
async function fileContent(url: string, frame: Frame): Promise<string> {
  if (url.startsWith("data:")) return url;
  return frame.tab.send("Page.getResourceContent", { frameId: frame.id, url }).then(
    ({ content }) => content,
    () => stableUrl(url, new URL(url).origin),
  );
}
