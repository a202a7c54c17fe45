import { execFile, fork } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { PageProblem } from "../browser/load/problems.ts";
import { javaEnvironment } from "../checks/html/java.ts";
import { PACKAGE_ROOT } from "../model/package.ts";
import type { PdfAudit, PdfJob } from "./audit-pdf.ts";
import { MAX_MEMORY_MEGABYTES, MAX_PAGES } from "./limits.ts";
import type { ReaderReply, ReaderRequest } from "./pdf-reader.main.ts";

/** The rest of the time is for judging the pages that were read. */
const SHARE_FOR_READING = 0.7;
const INSTALL_MS = 300_000;

export interface ReaderOptions extends Pick<PdfJob, "level" | "pictures"> {
  timeoutMs: number;
  signal?: AbortSignal;
  pages?: number;
  megabytes?: number;
}

let installing: Promise<unknown> | undefined;

/** Audits a PDF in a process of its own, which is killed at the limits. Throws `PageProblem`. */
export async function auditInProcess(bytes: Uint8Array, options: ReaderOptions): Promise<PdfAudit> {
  const { level, pictures, timeoutMs, signal } = options;
  const { pages = MAX_PAGES, megabytes = MAX_MEMORY_MEGABYTES } = options;
  installing ??= installParsers();
  await installing;
  const reader = fork(join(PACKAGE_ROOT, "dist", "pdf-reader.main.js"), {
    // As for Java: no token, key or secret of ours reaches it.
    env: javaEnvironment(),
    execArgv: [],
    serialization: "advanced",
    stdio: ["ignore", "ignore", "ignore", "ipc"],
    signal,
    killSignal: "SIGKILL",
  });
  const limits = { pages, until: Date.now() + timeoutMs * SHARE_FOR_READING };
  let timer: NodeJS.Timeout | undefined;
  const reply = await new Promise<ReaderReply>((resolve) => {
    const detail = `over ${Math.round(timeoutMs / 1000)} seconds`;
    timer = setTimeout(() => resolve({ code: "document-too-complex", detail }), timeoutMs);
    reader.on("message", resolve);
    reader.on("error", ({ message }) => resolve({ code: "internal-error", detail: message }));
    reader.on("close", () => resolve({ code: "document-too-complex", detail: "the reader died" }));
    reader.send({ job: { bytes, level, pictures, limits }, megabytes } satisfies ReaderRequest);
  });
  clearTimeout(timer);
  reader.kill("SIGKILL");
  if ("audit" in reply) return reply.audit;
  throw new PageProblem(reply.code, reply.detail);
}

/** A job on GitHub has installed only what every scan needs. It gets the parsers at its first PDF. */
async function installParsers(): Promise<void> {
  if (!existsSync(join(PACKAGE_ROOT, "node_modules", ".installed-part"))) return;
  const script = join(PACKAGE_ROOT, "scripts", "add-pdf-parsers.js");
  await promisify(execFile)(process.execPath, [script], { timeout: INSTALL_MS }).catch(() => {
    throw new PageProblem("internal-error", "npm could not install the PDF parsers");
  });
}
