import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Settings } from "../../src/model/settings.ts";
import { COLOUR_MODES, ENGINE_IDS, VIEWPORTS } from "../../src/model/vocabulary.ts";
import { startGuard } from "../../src/net/guard.ts";
import { renderSite } from "../../src/site/render.ts";
import { newFolder } from "../support/folders.ts";
import { scanUrls } from "../support/scanning.ts";
import { busyStore, REPOSITORY } from "../support/stores.ts";

// A busy machine must not cut an engine short.
const PATIENT = { pageTimeoutSeconds: 600 };

test("the form, the dashboard and a retired report have no failure under all five engines", async () => {
  const out = newFolder();
  const settings = Settings.parse({ retention: { scansPerIssue: 1 } });
  await renderSite(await busyStore(), out, { repositoryUrl: REPOSITORY, settings });
  // Engines pass over what is folded away.
  for (const file of [join(out, "index.html"), join(out, "reports.html")]) {
    writeFileSync(file, readFileSync(file, "utf8").replaceAll("<details", "<details open"));
  }

  const guard = await startGuard({ offline: true });
  try {
    const { origin } = await guard.serveFolder(out);
    const paths = ["index.html", "reports.html", "reports/issue-1/week-4/report.html"];
    const { report } = await scanUrls(
      paths.map((path) => `${origin}/${path}`),
      { guard, engines: [...ENGINE_IDS], viewports: [...VIEWPORTS], settings: PATIENT },
    );
    const runs = report.pages.flatMap(({ engines }) => Object.entries(engines));
    expect(runs.filter(([, { status }]) => status !== "ok")).toEqual([]);
    const whole = {
      status: "scanned",
      coverage: { viewports: VIEWPORTS, colourModes: COLOUR_MODES },
    };
    expect(report.pages).toMatchObject(paths.map(() => whole));
    // Best practices count too.
    const failures = report.findings.filter(({ outcome }) => outcome === "failed");
    expect(
      failures.map(({ url, rule, html, engines }) => [url, rule, html, engines[0].message]),
    ).toEqual([]);
  } finally {
    await guard.close();
  }
});
