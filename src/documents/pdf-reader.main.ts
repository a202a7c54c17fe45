// The process that reads one PDF. The work is done in a thread, so that this one stays free to
// watch the memory, and to end the process when the scan has gone.
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { PageProblem, type ProblemCode } from "../browser/load/problems.ts";
import { messageOf } from "../model/errors.ts";
import type { PdfAudit, PdfJob } from "./audit-pdf.ts";

export interface ReaderRequest {
  job: PdfJob;
  megabytes: number;
}

export type ReaderReply = { audit: PdfAudit } | { code: ProblemCode; detail?: string };

const WATCH_MS = 20;

if (isMainThread) {
  process.once("message", supervise);
  process.once("disconnect", () => process.kill(process.pid, "SIGKILL"));
} else {
  const { auditPdf } = await import("./audit-pdf.ts");
  parentPort?.postMessage(await auditPdf(workerData).then((audit) => ({ audit }), replyTo));
}

function supervise({ job, megabytes }: ReaderRequest): void {
  const reply = (message: ReaderReply): void => void process.send?.(message);
  const outOfMemory: ReaderReply = {
    code: "document-too-complex",
    detail: `over ${megabytes} MB of memory`,
  };
  const resourceLimits = { maxOldGenerationSizeMb: megabytes, stackSizeMb: 16 };
  new Worker(new URL(import.meta.url), { workerData: job, resourceLimits })
    .on("message", reply)
    .on("error", (error: NodeJS.ErrnoException) => {
      const isMemory = error.code === "ERR_WORKER_OUT_OF_MEMORY";
      reply(isMemory ? outOfMemory : { code: "internal-error", detail: error.message });
    });
  // No limit of V8's covers both WebAssembly's memory and the buffers that streams unpack into.
  setInterval(() => {
    if (process.memoryUsage.rss() > megabytes * 2 ** 20) reply(outOfMemory);
  }, WATCH_MS);
}

function replyTo(error: unknown): ReaderReply {
  if (error instanceof PageProblem) return { code: error.code, detail: error.detail };
  return { code: "internal-error", detail: messageOf(error) };
}
