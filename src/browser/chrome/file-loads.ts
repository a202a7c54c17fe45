import type { CDPSession } from "playwright-core";
import { logged } from "../../model/debug-log.ts";
import type { FailedFile } from "../../model/page.ts";
import type { Failure } from "../../net/failure.ts";
import { GUARD_HEADER, type Guard } from "../../net/guard.ts";

const KINDS: Record<string, FailedFile["kind"]> = { Stylesheet: "stylesheet", Script: "script" };

interface FileLoad {
  url: string;
  kind: FailedFile["kind"];
  frameId: string;
  finished: boolean;
  /** It came as HTML, as when a server answers every unknown path with its home page. */
  servedAsHtml?: boolean;
  failure?: string;
  /** Why the guard answered in place of the site. It can say so only over plain HTTP. */
  guardFailure?: Failure["kind"];
  tunnelFailed?: boolean;
}

/** Follows a tab's stylesheets and scripts, to name those that did not arrive. */
export class FileLoads {
  private readonly session: CDPSession;
  private readonly loads = new Map<string, FileLoad>();

  constructor(session: CDPSession) {
    this.session = session;
    session.on("Network.requestWillBeSent", (event) => {
      const { requestId, type = "", frameId, request } = event;
      const kind = isWorkerScript(event) ? undefined : KINDS[type];
      // A redirect comes with the same id. The address that the page wrote is the one to name.
      if (!kind || !frameId || this.loads.has(requestId) || !/^https?:/.test(request.url)) return;
      this.loads.set(requestId, { url: request.url, kind, frameId, finished: false });
    });
    session.on("Network.responseReceived", ({ requestId, response }) => {
      const load = this.loads.get(requestId);
      if (!load) return;
      load.servedAsHtml = response.mimeType === "text/html";
      load.guardFailure = response.headers[GUARD_HEADER] as Failure["kind"] | undefined;
      if (response.status >= 400) load.failure = `HTTP ${response.status}`;
    });
    session.on("Network.loadingFinished", ({ requestId }) => {
      Object.assign(this.loads.get(requestId) ?? {}, { finished: true });
    });
    session.on("Network.loadingFailed", ({ requestId, errorText, blockedReason }) => {
      const load = this.loads.get(requestId);
      if (!load) return;
      load.finished = true;
      load.tunnelFailed = /TUNNEL|PROXY|ORB/.test(errorText);
      if (blockedReason) load.failure ??= `blocked by the browser: ${blockedReason}`;
      else load.failure ??= load.servedAsHtml ? WEB_PAGE : errorText.replace("net::", "");
    });
    // What the previous document asked for is cancelled when a script redirects.
    session.on("Page.frameNavigated", ({ frame }) => {
      for (const [id, load] of this.loads) {
        if (!frame.parentId || load.frameId === frame.id) this.loads.delete(id);
      }
    });
  }

  /** Each file once, unless another request for it succeeded. */
  async failed(guard: Pick<Guard, "failureFor">): Promise<(FailedFile & { frameId: string })[]> {
    const loads = await Promise.all(
      [...this.loads].map(async ([id, load]) => ({ ...load, why: await this.failure(id, load) })),
    );
    const arrived = new Set(loads.filter(({ why }) => !why).map(({ url }) => url));
    const failed = loads.flatMap(({ url, kind, frameId, why, ...load }) => {
      if (!why || arrived.has(url)) return [];
      const guardFailure =
        load.guardFailure ?? (load.tunnelFailed ? guard.failureFor(url)?.kind : undefined);
      const reason = guardFailure ? GUARD_REASONS[guardFailure] : why;
      const refused = guardFailure === "refused" || guardFailure === "offline";
      return { url, kind, frameId, reason, ...(refused && { refused }) };
    });
    return [...new Map(failed.map((file) => [file.url, file])).values()];
  }

  private async failure(requestId: string, load: FileLoad): Promise<string | undefined> {
    if (load.failure) return load.failure;
    if (!load.finished) return "still loading";
    if (!load.servedAsHtml) return undefined;
    // Some servers send real scripts under that type, and browsers run them.
    const reply = await this.session
      .send("Network.getResponseBody", { requestId })
      .catch(logged(`the browser did not keep ${load.url}`));
    return /^\s*<(?!!--)/.test(reply?.body ?? "") ? WEB_PAGE : undefined;
  }
}

/** The end of such a load is told to the worker's own session, and never to ours. */
export function isWorkerScript({ type, loaderId }: { type?: string; loaderId: string }): boolean {
  return type === "Script" && loaderId === "";
}

const WEB_PAGE = "the server sent a web page instead";
const GUARD_REASONS = {
  refused: "its address may not be opened",
  offline: "the scan was offline",
  dns: "its host was not found",
  connection: "the connection failed",
};
