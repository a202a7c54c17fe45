import { pageScript } from "../browser/chrome/page-script.ts";
import { shouldRun } from "../rules/selection.ts";
import { type Engine, resolveFile, versionOf } from "./engine.ts";
import { inPageEngine } from "./in-page.ts";

/** Its test for text that zoom clips wants a window of 1280 by 1024 at 200%. */
const ZOOM = { rule: "QW-ACT-R40", width: 640, height: 512 };

const script = pageScript<typeof import("./qualweb.page.ts")>(
  "qualweb",
  ["qw-page", "util", "locale", "act-rules"].map((name) => resolveFile(`@qualweb/${name}`)),
);

export function qualWeb(): Engine {
  const engine = inPageEngine("qualweb", versionOf("@qualweb/act-rules"), script);
  return {
    version: engine.version,
    async audit(frame, pass) {
      const output = await engine.audit(frame, pass);
      if (frame.owner || !shouldRun("qualweb", ZOOM.rule, pass)) return output;
      const { width, height } = ZOOM;
      const zoomed = await frame.tab.atSize({ width, height }, () =>
        frame.call(script, "auditZoomed", ZOOM.rule),
      );
      return {
        results: [...output.results, ...zoomed.results],
        skippedRules: [...output.skippedRules, ...zoomed.skippedRules],
        errors: [output, zoomed].flatMap(({ errors = [] }) => errors),
      };
    },
  };
}
