import { createHash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { problemOf } from "../../browser/load/problem-of.ts";
import { explain, PageProblem } from "../../browser/load/problems.ts";
import { debugError } from "../../model/debug-log.ts";
import { type Page, unauditedPage } from "../../model/page.ts";
import type { PageResult } from "../../model/scan-result.ts";
import { isOutsideDomains, normaliseUrl } from "../../request/url.ts";
import { MAX_PAUSE_MS } from "../politeness.ts";
import type { ScanContext } from "../scan-context.ts";
import { SignInError } from "../session/sign-in.ts";
import { fetchPdf, problemWithAnswer } from "./fetch-pdf.ts";

type Response = Pick<Page, "finalUrl" | "httpStatus">;

/** Checks the PDF at a URL, with one retry after a fault that may pass. Only a failed sign-in throws. */
export async function scanDocument(url: string, context: ScanContext): Promise<PageResult> {
  const response: Response = { finalUrl: null, httpStatus: null };
  try {
    const bytes = await download(url, response, context);
    const owner = context.destinations.claim(url, response.finalUrl ?? url);
    if (owner !== url) throw new PageProblem("duplicate", owner);
    const { conditions } = context.digestOptions;
    const digest = createHash("sha256")
      .update(`${conditions} ${context.documents.hasVeraPdf}`)
      .update(bytes)
      .digest("hex");
    const earlier = context.earlierPage(url);
    if (earlier?.rescan?.file === digest) return { ...earlier, url, ...response };
    const found = await context.documents.check(bytes, context);
    return { ...found, url, ...response, rescan: { digests: {}, file: digest } };
  } catch (error) {
    if (error instanceof SignInError) throw error;
    debugError("the document was not checked", error);
    const { code, detail } = problemOf(error);
    const why = { ...explain(code, detail), ...(code === "duplicate" && { sameAs: detail }) };
    return { ...unauditedPage(url, { ...why, ...response }), targets: [], pictures: {} };
  }
}

async function download(url: string, response: Response, context: ScanContext): Promise<Buffer> {
  const { session, politeness, signal } = context;
  const { generation } = session;
  try {
    return await attempt(url, response, context);
  } catch (error) {
    if (!(error instanceof PageProblem)) throw error;
    const pause = error.retryAfterMs;
    // An expired session leads to the sign-in page, which is no PDF.
    const mayBeSignedOut =
      error.code === "sign-in" || (error.code === "not-pdf" && response.finalUrl !== url);
    if (mayBeSignedOut && session.canSignIn) await session.renew(generation);
    else if (pause === undefined) throw error;
    else {
      if (error.code === "rate-limited" || response.httpStatus === 503)
        politeness.pause(url, pause);
      if (pause > MAX_PAUSE_MS) throw error;
      await sleep(pause, null, { signal });
    }
    return attempt(url, response, context);
  }
}

async function attempt(url: string, response: Response, context: ScanContext): Promise<Buffer> {
  const { guard, settings, politeness, signal } = context;
  await politeness.whenResumed(url, signal);
  const answer = await fetchPdf(url, context);
  Object.assign(response, { finalUrl: normaliseUrl(answer.url), httpStatus: answer.status });
  const { domains } = settings.access;
  if (isOutsideDomains(new URL(answer.url), { ...guard.policy, domains })) {
    throw new PageProblem("outside-domains", domains.join(", "));
  }
  const problem = problemWithAnswer(url, answer);
  if (problem) throw problem;
  return answer.body;
}
