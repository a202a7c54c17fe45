import type { CDPSession } from "playwright-core";

export interface DataLoad {
  url: string;
  method: string;
  /** Until an answer comes, it counts as failed. */
  failure: string | undefined;
  wasRedirected?: boolean;
}

/** Follows the requests that a page's scripts make for data, to name those that brought none. */
export class DataLoads {
  private readonly loads = new Map<string, DataLoad>();

  constructor(session: CDPSession) {
    session.on("Network.requestWillBeSent", ({ requestId, type, request: { url, method } }) => {
      const known = this.loads.get(requestId);
      if (known) known.wasRedirected = true;
      else if ((type === "XHR" || type === "Fetch") && /^https?:/.test(url))
        this.loads.set(requestId, { url, method, failure: "still loading" });
    });
    session.on("Network.responseReceived", ({ requestId, response }) => {
      const load = this.loads.get(requestId);
      if (!load) return;
      load.failure = response.status >= 400 ? `HTTP ${response.status}` : undefined;
      // As when a session has ended, and the server sends its sign-in page.
      if (load.wasRedirected && response.mimeType === "text/html")
        load.failure ??= "it was redirected to a web page";
    });
    session.on("Network.loadingFailed", ({ requestId, errorText, canceled }) => {
      const load = this.loads.get(requestId);
      // A page cancels what it no longer needs, but also what took too long for it.
      if (load && (!canceled || load.failure)) load.failure = errorText.replace("net::", "");
    });
    session.on("Page.frameNavigated", ({ frame }) => {
      if (!frame.parentId) this.loads.clear();
    });
  }

  /** Each address once, unless another request for it succeeded. */
  get failed(): DataLoad[] {
    const loads = [...this.loads.values()];
    const arrived = new Set(loads.filter(({ failure }) => !failure).map(({ url }) => url));
    return loads.filter(({ url }) => !arrived.has(url));
  }
}
