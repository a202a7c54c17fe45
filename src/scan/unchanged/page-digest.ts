import { createHash } from "node:crypto";
import type { DigestCache } from "../../browser/chrome/file-digests.ts";
import { pageScript } from "../../browser/chrome/page-script.ts";
import type { Tab } from "../../browser/chrome/tab.ts";
import type { LoadedPage } from "../../browser/load/load-page.ts";
import { lastingAttributes, withoutTokens } from "./tokens.ts";

const script = pageScript<typeof import("./styles.page.ts")>("styles");

const COMMENT = 8;

export interface DigestOptions {
  /** All else that the results depend on. */
  conditions: string;
  cache: DigestCache;
  /** By address, the digests of the files that the scan has fetched itself. */
  fetched: Map<string, Promise<string | undefined>>;
  /** A validator reads the HTML as it was sent. */
  withSource: boolean;
}

/** A hash of a loaded page and its files, which is the same on a preview as on the real site. */
export async function digestOf(
  { top, finalUrl }: LoadedPage,
  { conditions, cache, withSource }: DigestOptions,
): Promise<string | undefined> {
  const { tab } = top;
  const { url = "", headers = {} } = tab.traffic.documentOf() ?? {};
  const [nodes, rules, files, source] = await Promise.all([
    nodesOf(tab),
    top.call(script, "inlineRules"),
    tab.traffic.digests.list(cache),
    withSource ? tab.traffic.textOf(url) : "",
  ]);
  if (!files || source === undefined) return undefined;
  const relative = (text: string): string => text.replaceAll(new URL(finalUrl).origin, "");
  const parts = [
    [finalUrl, headers["content-language"], headers.refresh, withoutTokens(source)],
    nodes,
    rules,
    [...new Set(files.map(relative))].sort(),
  ];
  const text = conditions + relative(JSON.stringify(parts));
  return createHash("sha256").update(text).digest("hex").slice(0, 32);
}

/** Chrome's snapshot reaches every frame and closed shadow root. */
async function nodesOf(tab: Tab): Promise<unknown[]> {
  const { documents, strings } = await tab.send("DOMSnapshot.captureSnapshot", {
    computedStyles: [],
  });
  const text = (index: number | undefined): string => strings[index ?? -1] ?? "";
  return documents.flatMap(({ nodes }) => {
    const depths: number[] = [];
    return (nodes.nodeName ?? []).flatMap((name, node) => {
      depths[node] = (depths[nodes.parentIndex?.[node] ?? -1] ?? 0) + 1;
      if (nodes.nodeType?.[node] === COMMENT) return [];
      const list = nodes.attributes?.[node] ?? [];
      const pairs = list.flatMap((each, at): [string, string][] =>
        at % 2 === 0 ? [[text(each), text(list[at + 1])]] : [],
      );
      const attributes = lastingAttributes(text(name), new Map(pairs));
      const value = withoutTokens(text(nodes.nodeValue?.[node]));
      return [[depths[node], text(name), value, ...attributes]];
    });
  });
}
