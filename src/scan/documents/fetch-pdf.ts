import { guardProblem, statusProblem } from "../../browser/load/navigation-error.ts";
import { PageProblem } from "../../browser/load/problems.ts";
import { MAX_MEGABYTES } from "../../documents/limits.ts";
import { isPdfUrl } from "../../model/documents.ts";
import { messageOf } from "../../model/errors.ts";
import type { Fetched } from "../../net/fetch.ts";
import type { ScanContext } from "../scan-context.ts";

const MAX_BYTES = MAX_MEGABYTES * 1_000_000;
/** Viewers look this far for the header. */
const HEADER_BYTES = 1024;

/** Downloads what may be a PDF. It stops early at what is too large, or turns out to be none. */
export async function fetchPdf(url: string, context: ScanContext): Promise<Fetched> {
  const { guard, session, settings, signal } = context;
  const timeoutMs = settings.pageTimeoutSeconds * 1000;
  const started = performance.now();
  try {
    return await session.fetch(url, {
      signal,
      timeoutMs,
      maxBytes: MAX_BYTES + 1,
      truncate: true,
      wantsRest: (start, headers) => isPdf(start) && !isTooLarge(start, headers),
    });
  } catch (error) {
    signal.throwIfAborted();
    if (performance.now() - started >= timeoutMs - 1) throw new PageProblem("load-timeout");
    const failure = guard.failureFor(url);
    throw failure
      ? guardProblem(failure)
      : new PageProblem("connection-error", messageOf(error), 1000);
  }
}

/** Why an answer is not a PDF that can be checked. */
export function problemWithAnswer(url: string, answer: Fetched): PageProblem | undefined {
  const { status, headers, body } = answer;
  if (status >= 300) return statusProblem(status, headers.get("retry-after") ?? undefined);
  if (isPdf(body)) {
    const limit = `over ${MAX_MEGABYTES} MB`;
    return isTooLarge(body, headers) ? new PageProblem("document-too-large", limit) : undefined;
  }
  const type = headers.get("content-type")?.split(";")[0] ?? "no type";
  const isPage =
    /^\s*<(!doctype html|html|head|body)/i.test(body.toString("utf8", 0, 100)) || /html/.test(type);
  if (!isPage && !isPdfUrl(url) && type !== "application/pdf")
    return new PageProblem("not-html", type);
  return new PageProblem(
    "not-pdf",
    isPage ? "a web page" : body.length === 0 ? "an empty file" : "a file with no PDF header",
  );
}

/** A web page that only speaks of the header has a tag before it. */
function isPdf(body: Buffer): boolean {
  return /^[^<]*%PDF-\d/.test(body.toString("latin1", 0, HEADER_BYTES));
}

function isTooLarge(body: Buffer, headers: Pick<Headers, "get">): boolean {
  return Math.max(body.length, Number(headers.get("content-length"))) > MAX_BYTES;
}
