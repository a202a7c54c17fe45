import type { Frame } from "../../browser/chrome/frame.ts";
import { pageScript } from "../../browser/chrome/page-script.ts";
import { shortDigest } from "../../browser/dom/digest.ts";
import type { Ref } from "../../browser/dom/refs.page.ts";
import { describeElements, nodeIdsOf } from "../../browser/frames/elements.ts";
import type { PageListeners } from "../../browser/frames/listeners.ts";
import type { Probed, SharedControl } from "../../checks/check.ts";
import { logged } from "../../model/debug-log.ts";
import type { Reuse } from "../../model/reuse.ts";
import { isInFile } from "../../referee/declarations/declarations.ts";
import { type Explored, type ExploredResult, missedWithRefs } from "../explored.ts";
import type { Component } from "./shared-component.page.ts";

const script = pageScript<typeof import("./shared-component.page.ts")>("shared-component");

/** All that one probe found. */
interface Trace {
  probed: Probed;
  explored: Explored[];
}

/** Its refs are positions among the component's members, and so hold on any page that has it. */
interface KeptProbe extends Trace {
  component: Component;
  listeners: string;
  /** The members whose XPath depends on the state that they were met in. */
  xpaths: Map<number, string>;
}

/** Probes the controls of one page, or takes the findings from a page with the same component. */
export class SharedProbes {
  private readonly top: Frame;
  private readonly reuse: Reuse;
  private readonly record: (explored: Explored) => Promise<void>;
  /** Of the probe that is running, for as long as all of it can hold on another page. */
  private explored: Explored[] | undefined;

  constructor(top: Frame, reuse: Reuse, record: (explored: Explored) => Promise<void>) {
    this.top = top;
    this.reuse = reuse;
    this.record = record;
  }

  async once(control: SharedControl, probe: () => Promise<Probed>): Promise<Probed> {
    return this.reuse({
      what: "control",
      control: control.name,
      key: `${control.key} ${await this.top.call(script, "begin", control.ref)}`,
      run: () => this.run(control, probe),
      adopt: (kept: KeptProbe) => this.adopt(control, kept),
    });
  }

  /** Call it while the page is still in that state. */
  async note(explored: Explored): Promise<void> {
    const { appeared = [], audited } = explored.reached ?? {};
    if (!this.explored) return;
    const holdsElsewhere =
      appeared.length === 0 ||
      (audited && (await this.top.call(script, "hideWhatIsBehind", appeared)));
    this.explored = holdsElsewhere ? [...this.explored, explored] : undefined;
  }

  private async run(
    control: SharedControl,
    probe: () => Promise<Probed>,
  ): Promise<{ result: Probed; kept?: KeptProbe }> {
    const { traffic, lockdown } = this.top.tab;
    const requests = (): number => traffic.digests.count + lockdown.stopped.length;
    const known = requests();
    this.explored = [];
    await this.top.call(script, "beforeProbe");
    const probed = await probe();
    const { explored } = this;
    this.explored = undefined;
    const isOwn = !explored || probed.dependsOnPage || requests() > known;
    if (isOwn) return { result: probed };
    const keeping = this.keep(control, { probed, explored });
    return { result: probed, kept: await keeping.catch(logged("a probe could not be kept")) };
  }

  private async keep(control: SharedControl, trace: Trace): Promise<KeptProbe | undefined> {
    const { top } = this;
    const results = resultsIn(trace);
    const declarations = results.flatMap(({ result }) => result.declaration ?? []);
    if (!declarations.every((each) => isInFile(each, top.tab))) return undefined;
    const met = trace.explored.flatMap(({ reached }) => reached?.appeared ?? []);
    withRefs(trace, (ref) => met.push(ref));
    const described = await top.call(script, "describe", control.ref, met);
    if (!described) return undefined;
    const [component, members] = described;
    const positions = new Map(members.map((ref, position) => [ref, position]));
    let isWhole = true;
    const kept = withRefs(trace, (ref) => {
      // An element that the probe made, such as a tooltip, is not there to be named on another page.
      isWhole &&= positions.has(ref);
      return positions.get(ref) ?? 0;
    });
    if (!isWhole) return undefined;
    const refs = results.map(({ ref }) => ref);
    const now = refs.length > 0 ? await top.call(script, "namesNow", refs) : [];
    const xpaths = new Map<number, string>();
    for (const [index, { ref, description }] of results.entries()) {
      if (description.locator !== now[index]?.locator) return undefined;
      if (description.xpath !== now[index].xpath)
        xpaths.set(positions.get(ref) ?? 0, description.xpath);
    }
    const listeners = await this.listenersOf(members, control.listeners);
    return { ...kept, component, listeners, xpaths };
  }

  private async adopt(control: SharedControl, kept: KeptProbe): Promise<Probed | undefined> {
    const { top } = this;
    const members = await top.call(script, "find", control.ref, kept.component);
    if (!members || (await this.listenersOf(members, control.listeners)) !== kept.listeners)
      return undefined;
    const trace = withRefs(kept, (position) => members[position] ?? control.ref);
    const results = resultsIn(trace);
    const own = await describeElements(
      top,
      results.map(({ ref }) => ref),
    );
    for (const each of results) {
      const { locator, xpath, similarIds } = own.get(each.ref) ?? each.description;
      const inState = kept.xpaths.get(members.indexOf(each.ref));
      each.description = { ...each.description, locator, xpath: inState ?? xpath, similarIds };
    }
    for (const explored of trace.explored) await this.record(explored);
    return trace.probed;
  }

  /** The same script may wire a component in another way, by the page's address or its content. */
  private async listenersOf(members: Ref[], all: PageListeners): Promise<string> {
    const nodes = await nodeIdsOf(this.top, members);
    return shortDigest(JSON.stringify([...nodes.values()].map((node) => all.get(node))));
  }
}

function resultsIn({ explored }: Trace): ExploredResult[] {
  return explored.flatMap(({ results }) => results);
}

/** A copy, with each ref replaced. */
function withRefs({ probed, explored }: Trace, replace: (ref: Ref) => Ref): Trace {
  const judged = probed.judged?.map((each) => ({
    ...each,
    verdict: { ...each.verdict, ref: replace(each.verdict.ref) },
  }));
  return {
    probed: { ...probed, judged },
    explored: explored.map(({ steps, results, reached }) => ({
      steps,
      results: results.map((each) => ({ ...each, ref: replace(each.ref) })),
      reached: reached && {
        ...reached,
        appeared: [],
        revealed: reached.revealed.map(replace),
        missed: missedWithRefs(reached.missed, replace),
      },
    })),
  };
}
