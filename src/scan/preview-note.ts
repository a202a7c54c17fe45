import type { LoadedPage } from "../browser/load/load-page.ts";
import { withoutVisitorMarks } from "../discover/traps.ts";

const PREVIEW = /[?&][^=&]*(preview|draft)|\/(preview|draft)\//i;

/** Each page starts without cookies, so a preview that one address turns on reaches no other page. */
export async function previewNotes(url: string, { top, finalUrl }: LoadedPage): Promise<string[]> {
  const { traffic, page } = top.tab;
  const kept = new URL(finalUrl).searchParams;
  const asked = new URL(withoutVisitorMarks(url)).searchParams;
  const tradedQuery =
    traffic.hasRedirectCookie && [...asked.keys()].some((name) => !kept.has(name));
  if (!tradedQuery && !(PREVIEW.test(url) && (await page.context().cookies(finalUrl)).length > 0))
    return [];
  return [
    "This address set a cookie, which no other page gets. If it turns on a preview, the other " +
      "pages were scanned as the live site shows them. To scan the preview throughout, use a " +
      'profile whose one signIn step is "go to" this address.',
  ];
}
