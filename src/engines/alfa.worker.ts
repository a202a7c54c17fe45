import { getHeapStatistics } from "node:v8";
import { parentPort } from "node:worker_threads";
import { Cache, Outcome } from "@siteimprove/alfa-act";
import { Device } from "@siteimprove/alfa-device";
import { Attribute, Document, Element, Node, Shadow } from "@siteimprove/alfa-dom";
import { Future } from "@siteimprove/alfa-future";
import { Request, Response } from "@siteimprove/alfa-http";
import { None } from "@siteimprove/alfa-option";
import allRules, { Group } from "@siteimprove/alfa-rules";
import { URL } from "@siteimprove/alfa-url";
import { Page } from "@siteimprove/alfa-web";
import { speedUpAlfa } from "../browser/patches/alfa-caches.ts";
import { CORRECTED_MESSAGES } from "../browser/patches/alfa-messages.ts";
import { shouldRun } from "../rules/selection.ts";
import type { RuleFilter } from "./engine.ts";
import type { EngineOutput, RawResult } from "./output.page.ts";

export interface AlfaRequest {
  snapshot: string;
  pass: RuleFilter;
  /** Rules that would not finish on this page. */
  tooSlow?: string[];
}

export interface AlfaReply {
  output: EngineOutput;
  heapMegabytes: number;
}

let device = Device.standard();
speedUpAlfa(() => device);

parentPort?.on("message", async (request: AlfaRequest) => {
  const output = await audit(request);
  const reply: AlfaReply = { output, heapMegabytes: getHeapStatistics().used_heap_size / 2 ** 20 };
  parentPort?.postMessage(reply);
});

async function audit({ snapshot, pass, tooSlow }: AlfaRequest): Promise<EngineOutput> {
  const page = pageFrom(snapshot);
  const output: EngineOutput = { results: [], skippedRules: [] };
  const cache = Cache.empty();
  for (const rule of allRules) {
    const id = rule.uri.slice(rule.uri.lastIndexOf("/") + 1);
    if (!shouldRun("alfa", id, pass)) continue;
    if (tooSlow?.includes(id)) {
      output.skippedRules.push(id);
      continue;
    }
    try {
      for (const outcome of await rule.evaluate(page, () => Future.now(None), cache)) {
        if (!Outcome.isFailed(outcome) && !Outcome.isCantTell(outcome)) continue;
        const said = Outcome.isFailed(outcome)
          ? { ...firstFailure(outcome.expectations.toArray()), ...CORRECTED_MESSAGES[id] }
          : { outcome: "cantTell" as const, message: "" };
        for (const ref of refsOf(outcome.target)) output.results.push({ rule: id, ...said, ref });
      }
    } catch (error) {
      output.errors = [...(output.errors ?? []), `${id}: ${(error as Error).stack}`];
      output.skippedRules.push(id);
    }
  }
  return output;
}

function pageFrom(snapshot: string): Page {
  const json = JSON.parse(snapshot);
  const url = URL.parse(json.url).getOr(URL.parse("about:blank").getUnsafe());
  device = Device.from(json.device);
  const document = Node.from(json.document as Document.JSON, device);
  return Page.of(Request.of("GET", url), Response.of(url, 200), document, device);
}

type Expectation = [key: string, result: { isErr(): boolean; getErrUnsafe(): { message: string } }];

function firstFailure(expectations: Expectation[]): Omit<RawResult, "ref" | "rule"> {
  const [reason, result] = expectations.find(([, each]) => each.isErr()) ?? [];
  return { outcome: "failed", reason, message: result?.getErrUnsafe().message ?? "" };
}

/** Only the audited frame's own elements carry a ref. */
function refsOf(target: unknown): number[] {
  if (Group.isGroup(target)) return [...target].flatMap(refsOf);
  if (Element.isElement(target)) return target.externalId ? [Number(target.externalId)] : [];
  if (Attribute.isAttribute(target)) return refsOf(target.owner.getOr(null));
  if (Shadow.isShadow(target)) return refsOf(target.host.getOr(null));
  if (Document.isDocument(target))
    return target.children().filter(Element.isElement).toArray().flatMap(refsOf);
  return Node.isNode(target) ? refsOf(target.parent().getOr(null)) : [];
}
