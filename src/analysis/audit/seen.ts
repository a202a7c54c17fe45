// An answer is about what the person saw. Users store these digests: to change one makes answers lapse.

import { shortDigest } from "../../browser/dom/digest.ts";
import { stableText, stableUrl } from "../../browser/dom/tokens.ts";
import type { Finding } from "../../model/report.ts";

const TAG = /<([\w-]+)((?:\s+[^\s=>]+(?:="[^"]*"?)?)*)>?/g;
/** Ids, classes and the like differ from build to build, and `look` has what they do to the element. */
const TELLING_ATTRIBUTE =
  /\s(alt|title|role|type|lang|placeholder|aria-(?:label|description|hidden)|href|src)="([^"]*)/g;

/** A digest of the element's markup, and after a dot one of its look. Older reports have no look. */
export function seenOf({ rule, html, url, contrast, look }: Finding): string {
  const origin = URL.parse(url)?.origin ?? url;
  const markup = html.replace(TAG, (_, tag: string, attributes: string) => {
    const telling = [...attributes.matchAll(TELLING_ATTRIBUTE)].map(([, name, value = ""]) =>
      name === "href" || name === "src" ? stableUrl(value, origin) : `${name}=${value}`,
    );
    return `<${[tag, ...telling.sort()].join(" ")}>`;
  });
  const colours = contrast ? `${contrast.foreground} ${contrast.ratio.toFixed(1)}` : "";
  const content = shortDigest([rule, stableText(markup).replace(/\s+/g, " "), colours].join("\n"));
  return look ? `${content}.${look}` : content;
}

/** Whether one of these digests is of an element like this one. */
export function wasSeen(digests: ReadonlySet<string>, now: string): boolean {
  const [content = now, look] = now.split(".");
  if (look) return digests.has(now) || digests.has(content);
  return [...digests].some((each) => each.split(".")[0] === content);
}
