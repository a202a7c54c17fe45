import { analyse } from "../../src/analysis/analyse.ts";
import type { Report } from "../../src/model/report.ts";
import type { Request } from "../../src/model/request.ts";
import { Settings } from "../../src/model/settings.ts";
import { startGuard } from "../../src/net/guard.ts";
import { type ScanOptions, scan } from "../../src/scan/scan.ts";
import { type Routes, serve } from "./server.ts";

export interface Options extends Partial<Request>, Partial<Omit<ScanOptions, "settings">> {
  settings?: object;
}

/** A sound page around some markup, so that a test sees only the findings that it planted. */
export function page(body: string, head = "") {
  return `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>Opening hours</title>
<meta name="viewport" content="width=device-width">${head}</head>
<body><main><h1>Opening hours</h1>${body}</main></body></html>`;
}

export const PIXEL = "data:image/gif;base64,R0lGODlhAQABAIAAAAUEBAAAACwAAAAAAQABAAACAkQBADs=";

/** A real scan and its report: axe alone, with no checks or screenshots, unless told otherwise. */
export async function scanUrls(urls: string[], options: Options = {}) {
  const request: Request = {
    title: "Test",
    schedule: null,
    engines: ["axe"],
    urls,
    rejected: [],
    discover: null,
    checks: [],
    level: "AA",
    viewports: ["desktop"],
    exclude: [],
    waitFor: null,
    extraWaitSeconds: 0,
    remediate: false,
    ...options,
  };
  // Each new tab costs as much as two small pages, and the other workers keep the cores busy.
  const settings = Settings.parse({ concurrency: 2, ...options.settings });
  const guard = options.guard ?? (await startGuard({ allowHosts: ["127.0.0.1"], offline: true }));
  try {
    const result = await scan(request, {
      screenshots: false,
      sample: false,
      ...options,
      guard,
      settings,
    });
    return { request, result, report: analyse({ request, results: [result], settings }) };
  } finally {
    if (!options.guard) await guard.close();
  }
}

/** Serves the routes, and scans those that have no file extension. Look-ups are by path. */
export async function scanSite(routes: Routes, options: Options & { paths?: string[] } = {}) {
  const site = await serve(routes);
  try {
    const paths = options.paths ?? Object.keys(routes).filter((path) => !/[.*]/.test(path));
    const scanned = await scanUrls(
      paths.map((path) => site.origin + path),
      options,
    );
    return { ...scanned, ...byPath(scanned.report, site.origin), site };
  } finally {
    await site.close();
  }
}

export function byPath(report: Report, origin: string) {
  const findingsAt = (path: string, rule?: string) =>
    report.findings.filter((each) => each.url === origin + path && (!rule || each.rule === rule));
  return {
    pageAt: (path: string) => report.pages.find(({ url }) => url === origin + path),
    findingsAt,
    failuresAt: (path: string, rule?: string) =>
      findingsAt(path, rule).filter(
        (each) => each.outcome === "failed" && report.rules[each.rule]?.kind === "wcag",
      ),
  };
}
