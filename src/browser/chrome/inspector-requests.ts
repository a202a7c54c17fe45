import type { CDPSession } from "playwright-core";
import { type PausedRequest, refuse } from "./routing.ts";

/**
 * To find line numbers, DevTools asks for a page and its stylesheets again. It gets the copy that the
 * browser has, since the lockdown would stop the request. False if the request is the page's own.
 */
export async function answerInspector(
  session: CDPSession,
  paused: PausedRequest,
  textOf: (url: string) => Promise<string | undefined>,
): Promise<boolean> {
  const { networkId, requestId, resourceType, request } = paused;
  const isSheet = resourceType === "Stylesheet";
  if (networkId || request.method !== "GET" || !(isSheet || resourceType === "Other")) return false;
  const text = await textOf(request.url);
  if (text === undefined) {
    if (isSheet) await refuse(session, paused);
    return isSheet;
  }
  const value = `text/${isSheet ? "css" : "html"}; charset=utf-8`;
  await session.send("Fetch.fulfillRequest", {
    requestId,
    responseCode: 200,
    responseHeaders: [{ name: "content-type", value }],
    body: Buffer.from(text).toString("base64"),
  });
  return true;
}
