import { createHash } from "node:crypto";
import type { CDPSession } from "playwright-core";
import { logged } from "../../model/debug-log.ts";
import { judgeAsFile } from "./static-files.ts";

const FILES = ["Stylesheet", "Script", "Image", "Font"];
const DATA = ["XHR", "Fetch"];
const VALIDATOR = /^(etag|last-modified)$/i;

/** In place of the digest of a file that did not load. */
export const FAILED = "failed";

interface LoadedFile {
  url: string;
  type: string;
  state: "loading" | "loaded" | "failed";
  /** The server answered. A request that we stopped must never be made again. */
  wasAnswered?: boolean;
  /** The address with the headers that change when the file does, if it has any. */
  version?: string;
}

/** By version, so that a shared file is read once. One with no version is kept by its address. */
export type DigestCache = Map<string, string>;

/** Follows the stylesheets, scripts, images, fonts and data of a tab, to tell later whether any has changed. */
export class FileDigests {
  private readonly session: CDPSession;
  private readonly files = new Map<string, LoadedFile>();
  private origin = "";

  constructor(session: CDPSession) {
    this.session = session;
    const change = (id: string, news: Partial<LoadedFile>): void =>
      void Object.assign(this.files.get(id) ?? {}, news);
    session.on("Network.requestWillBeSent", ({ requestId, type = "", request }) => {
      const { url, method } = request;
      if (!/^https?:/.test(url) || method !== "GET") return;
      if (FILES.includes(type) || (DATA.includes(type) && this.isOwnData(url, type)))
        this.files.set(requestId, { url, type, state: "loading" });
    });
    session.on("Network.responseReceived", ({ requestId, response: { url, status, headers } }) => {
      const validators = Object.entries(headers).filter(([name]) => VALIDATOR.test(name));
      change(requestId, { wasAnswered: true });
      if (status >= 400) change(requestId, { state: "failed" });
      else if (validators.length > 0) change(requestId, { version: `${url} ${validators}` });
    });
    session.on("Network.loadingFinished", ({ requestId }) => {
      if (this.files.get(requestId)?.state === "loading") change(requestId, { state: "loaded" });
    });
    session.on("Network.loadingFailed", ({ requestId }) => change(requestId, { state: "failed" }));
    session.on("Page.frameNavigated", ({ frame }) => {
      if (frame.parentId) return;
      this.files.clear();
      this.origin = frame.securityOrigin;
    });
  }

  /** How many requests the page has made so far. */
  get count(): number {
    return this.files.size;
  }

  /** The addresses that the page has asked for so far. */
  get urls(): Set<string> {
    return new Set([...this.files.values()].map(({ url }) => url));
  }

  /** The other files that the server has answered for, with their hashes. Nothing, if one cannot be read. */
  async besides(
    known: ReadonlySet<string>,
    cache: DigestCache,
  ): Promise<[url: string, digest: string][] | undefined> {
    const others = [...this.files].filter(
      ([, { url, wasAnswered }]) => wasAnswered && !known.has(url),
    );
    const digests = await Promise.all(others.map(([id, file]) => this.digestOf(id, file, cache)));
    if (digests.includes(undefined)) return undefined;
    return [...new Map(others.map(([, { url }], index) => [url, digests[index] ?? ""]))];
  }

  /** A line for each file, with its content's hash. Nothing, if some file cannot be read. */
  async list(cache: DigestCache, types = [...FILES, ...DATA]): Promise<string[] | undefined> {
    const files = [...this.files].filter(([, { type }]) => types.includes(type));
    const lines = await Promise.all(
      files.map(async ([id, file]) => {
        const digest = await this.digestOf(id, file, cache);
        // The content says whether it changed. A query is often only a cache buster.
        return digest && `${file.url.split("?")[0]} ${digest}`;
      }),
    );
    return lines.every((line) => line !== undefined) ? lines : undefined;
  }

  /** What comes from elsewhere and is no static file is mostly analytics, and differs on each visit. */
  private isOwnData(url: string, type: string): boolean {
    const address = new URL(url);
    return address.origin === this.origin || judgeAsFile(address, type) === "yes";
  }

  private async digestOf(
    requestId: string,
    { url, type, state, version }: LoadedFile,
    cache: DigestCache,
  ): Promise<string | undefined> {
    if (state !== "loaded") return state === "failed" ? FAILED : undefined;
    // Two answers with one address and date may still differ, if a program wrote them.
    const known = version && !DATA.includes(type) && cache.get(version);
    if (known) return known;
    const reply = await this.session
      .send("Network.getResponseBody", { requestId })
      .catch(logged(`the browser did not keep ${url}`));
    // A reused tab takes a font from its memory, and gives no body. An earlier page has read that copy.
    if (!reply) return type === "Font" ? cache.get(url) : undefined;
    const digest = digestOfBytes(Buffer.from(reply.body, reply.base64Encoded ? "base64" : "utf8"));
    cache.set(version ?? url, digest);
    return digest;
  }
}

export function digestOfBytes(bytes: Buffer): string {
  return createHash("sha256").update(bytes).digest("hex").slice(0, 16);
}
