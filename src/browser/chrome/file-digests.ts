import { createHash } from "node:crypto";
import type { CDPSession } from "playwright-core";
import { logged } from "../../model/debug-log.ts";

const CODE = ["Stylesheet", "Script"];
const TYPES = [...CODE, "Image", "Font"];
const VALIDATOR = /^(etag|last-modified)$/i;

interface LoadedFile {
  url: string;
  type: string;
  state: "loading" | "loaded" | "failed";
  /** The address with the headers that change when the file does, if it has any. */
  version?: string;
}

/** By version, so that a shared file is read once. One with no version is kept by its address. */
export type DigestCache = Map<string, string>;

/** Follows the stylesheets, scripts, images and fonts of a tab, to tell later whether any has changed. */
export class FileDigests {
  private readonly session: CDPSession;
  private readonly files = new Map<string, LoadedFile>();

  constructor(session: CDPSession) {
    this.session = session;
    const change = (id: string, news: Partial<LoadedFile>): void =>
      void Object.assign(this.files.get(id) ?? {}, news);
    session.on("Network.requestWillBeSent", ({ requestId, type = "", request: { url } }) => {
      if (TYPES.includes(type) && /^https?:/.test(url))
        this.files.set(requestId, { url, type, state: "loading" });
    });
    session.on("Network.responseReceived", ({ requestId, response: { url, status, headers } }) => {
      const validators = Object.entries(headers).filter(([name]) => VALIDATOR.test(name));
      if (status >= 400) change(requestId, { state: "failed" });
      else if (validators.length > 0) change(requestId, { version: `${url} ${validators}` });
    });
    session.on("Network.loadingFinished", ({ requestId }) => {
      if (this.files.get(requestId)?.state === "loading") change(requestId, { state: "loaded" });
    });
    session.on("Network.loadingFailed", ({ requestId }) => change(requestId, { state: "failed" }));
    session.on("Page.frameNavigated", ({ frame }) => {
      if (!frame.parentId) this.files.clear();
    });
  }

  /** How many different stylesheets and scripts the page has asked for. */
  get codeFiles(): number {
    const code = [...this.files.values()].filter(({ type }) => CODE.includes(type));
    return new Set(code.map(({ url }) => url)).size;
  }

  /** A line for each file, with its content's hash. Nothing, if some file cannot be read. */
  async list(cache: DigestCache): Promise<string[] | undefined> {
    const lines = await Promise.all(
      [...this.files].map(async ([id, file]) => {
        const digest = await this.digestOf(id, file, cache);
        // The content says whether it changed. A query is often only a cache buster.
        return digest && `${file.url.split("?")[0]} ${digest}`;
      }),
    );
    return lines.every((line) => line !== undefined) ? lines : undefined;
  }

  private async digestOf(
    requestId: string,
    { url, type, state, version }: LoadedFile,
    cache: DigestCache,
  ): Promise<string | undefined> {
    if (state !== "loaded") return state === "failed" ? state : undefined;
    const known = version && cache.get(version);
    if (known) return known;
    const reply = await this.session
      .send("Network.getResponseBody", { requestId })
      .catch(logged(`the browser did not keep ${url}`));
    // A reused tab takes a font from its memory, and gives no body. An earlier page has read that copy.
    if (!reply) return type === "Font" ? cache.get(url) : undefined;
    const digest = createHash("sha256").update(reply.body).digest("hex");
    cache.set(version ?? url, digest);
    return digest;
  }
}
