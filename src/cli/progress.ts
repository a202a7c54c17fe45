import { isDebugLogOn } from "../model/debug-log.ts";
import type { PageResult } from "../model/scan-result.ts";
import { count, number } from "../report/wording.ts";
import type { Progress } from "../scan/scan.ts";

/** A screen reader speaks each change, and needs about this long for the line. */
const REPAINT_MS = 5000;
/** The first pages start side by side and bear the start-up, so fewer say little of the pace. */
const PAGES_FOR_ESTIMATE = 3;
const CLEAR_LINE = "\r\x1b[K";

interface Output {
  isTTY?: boolean;
  columns?: number;
  write(text: string): unknown;
}

interface Status {
  done: number;
  total: number;
  msLeft?: number;
}

/** One line that keeps its place in a terminal. A log, or a terminal that is one, gets a line a page. */
export function showProgress(
  output: Output = process.stderr,
  env: NodeJS.ProcessEnv = process.env,
): Progress {
  const isLog = !output.isTTY || env.TERM === "dumb" || Boolean(env.CI) || isDebugLogOn();
  return isLog ? { onPage: (...page) => output.write(lineOf(...page)) } : inOneLine(output);
}

function lineOf(page: PageResult, done: number, total: number): string {
  const place = `${String(done).padStart(String(total).length)}/${total}`;
  const status = page.code ? `${page.status} (${page.code})` : page.status;
  return `${place} ${page.carriedOverFrom ? "unchanged" : status} ${page.url}\n`;
}

function inOneLine(output: Output): Progress {
  let state: (Status & { startedAt: number }) | undefined;
  let paintedAt = 0;
  let pending: NodeJS.Timeout | undefined;

  const paint = (): void => {
    clearTimeout(pending);
    paintedAt = performance.now();
    // A line that wraps cannot be cleared. Some terminals give no width, or zero.
    if (state) output.write(CLEAR_LINE + statusOf(state, (output.columns || 80) - 1));
  };
  return {
    onBegin(total) {
      state = { done: 0, total, startedAt: performance.now() };
      paint();
    },
    onPage(page, done, total) {
      const now = performance.now();
      const startedAt = state?.startedAt ?? now;
      const canEstimate = done >= PAGES_FOR_ESTIMATE && done < total;
      const msLeft = canEstimate ? ((now - startedAt) / done) * (total - done) : undefined;
      state = { done, total, startedAt, msLeft };
      clearTimeout(pending);
      if (page.status === "scanned") {
        pending = setTimeout(paint, Math.max(0, paintedAt + REPAINT_MS - now)).unref();
      } else {
        output.write(CLEAR_LINE + lineOf(page, done, total));
        paint();
      }
    },
    onEnd() {
      clearTimeout(pending);
      if (!state) return;
      const taken = durationOf(performance.now() - state.startedAt);
      output.write(`${CLEAR_LINE}${pagesDone(state)} in ${taken}\n`);
    },
  };
}

/** The fullest wording that fits. */
function statusOf(status: Status, width: number): string {
  const { done, total, msLeft } = status;
  const left = msLeft === undefined ? "" : `, about ${durationOf(msLeft)} left`;
  const short = `${done}/${total}`;
  const fitting = [pagesDone(status) + left, short + left].find(({ length }) => length <= width);
  return fitting ?? short.slice(0, width);
}

function pagesDone({ done, total }: Status): string {
  return `${number(done)} of ${count(total, "page")} done`;
}

/** In whole words, which a screen reader says well. */
function durationOf(ms: number): string {
  const seconds = Math.max(1, Math.round(ms / 1000));
  if (seconds < 90) return count(seconds, "second");
  const minutes = Math.round(seconds / 60);
  if (minutes < 90) return count(minutes, "minute");
  const hours = count(Math.floor(minutes / 60), "hour");
  return minutes % 60 === 0 ? hours : `${hours} ${count(minutes % 60, "minute")}`;
}
