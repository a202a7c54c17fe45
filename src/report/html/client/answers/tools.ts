import type { AuditTools } from "../audit-tools.client.ts";
import { byId } from "../dom.ts";

let loading: Promise<AuditTools> | undefined;

/** Runs the page's second script, which lies in it compressed. */
export function auditTools(): Promise<AuditTools> {
  loading ??= load();
  return loading;
}

async function load(): Promise<AuditTools> {
  const bytes = Uint8Array.from(atob(byId("audit-tools").textContent), (each) =>
    each.charCodeAt(0),
  );
  const source = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const script = document.createElement("script");
  script.textContent = await new Response(source).text();
  // Zod would otherwise try whether it may use `eval`, which the page's policy reports as a breach.
  Reflect.set(window, "__zod_globalConfig", { jitless: true });
  document.head.append(script);
  return Reflect.get(window, "quorumTools");
}
