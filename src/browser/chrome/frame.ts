import type { Place } from "../../model/scan-result.ts";
import type { Ref } from "../dom/refs.page.ts";
import type { PageScript } from "./page-script.ts";
import type { Tab } from "./tab.ts";

/** An element of a loaded page, as Node knows it. */
export interface ElementHandle {
  frame: Frame;
  ref: Ref;
}

type Arguments<F> = F extends (...args: infer A) => unknown ? A : never;
type Result<F> = F extends (...args: never) => infer R ? Awaited<R> : never;
type SerialisedNode = { value?: { backendNodeId: number }; weakLocalObjectReference?: number };
type Callable = Record<string, (...args: unknown[]) => unknown>;

/**
 * One document, seen from an isolated world: our scripts share its DOM, but none of its globals,
 * so neither can disturb the other.
 */
export class Frame {
  readonly tab: Tab;
  readonly id: string;
  /** The `<iframe>` that holds it. The top frame has none. */
  owner: (ElementHandle & { place: Place }) | undefined;
  private readonly contextId: number;
  private readonly modules = new Map<PageScript<unknown>, Promise<string>>();

  static async attach(tab: Tab, id: string): Promise<Frame> {
    const world = await tab.send("Page.createIsolatedWorld", { frameId: id, worldName: tab.world });
    return new Frame(tab, id, world.executionContextId);
  }

  private constructor(tab: Tab, id: string, contextId: number) {
    this.tab = tab;
    this.id = id;
    this.contextId = contextId;
  }

  /** Calls an export of a page script, which is loaded on first use. */
  call<Module, Name extends keyof Module & string>(
    script: PageScript<Module>,
    name: Name,
    ...args: Arguments<Module[Name]>
  ): Promise<Result<Module[Name]>> {
    return this.invoke(script, name, [{ value: JSON.stringify(args) }]);
  }

  /** The same, for an export whose one argument is a node that DevTools named. */
  async callOnNode<Module, Name extends keyof Module & string>(
    script: PageScript<Module>,
    name: Name,
    backendNodeId: number,
  ): Promise<Result<Module[Name]>> {
    const node = { backendNodeId, executionContextId: this.contextId };
    const { object } = await this.tab.send("DOM.resolveNode", node);
    return this.invoke(script, name, [{ objectId: object.objectId }]);
  }

  /** DevTools' ids of the nodes that an export returns. */
  async nodeIds<Module, Name extends keyof Module & string>(
    script: PageScript<Module>,
    name: Name,
    ...args: Arguments<Module[Name]>
  ): Promise<number[]> {
    const reply = await this.tab.send("Runtime.callFunctionOn", {
      objectId: await this.load(script),
      functionDeclaration: "function (name, args) { return this[name](...args); }",
      arguments: [{ value: name }, { value: args }],
      serializationOptions: { serialization: "deep", maxDepth: 1 },
    });
    const nodes: SerialisedNode[] = resultOf(reply).deepSerializedValue?.value ?? [];
    // A node that comes twice is written out only once.
    const ids = new Map(
      nodes.filter(({ value }) => value).map((node) => [node.weakLocalObjectReference, node]),
    );
    return nodes.map(
      (node) => (node.value ?? ids.get(node.weakLocalObjectReference)?.value)?.backendNodeId ?? 0,
    );
  }

  private async invoke<T>(
    script: PageScript<unknown>,
    name: string,
    args: { value?: string; objectId?: string }[],
  ): Promise<T> {
    const reply = await this.tab.send("Runtime.callFunctionOn", {
      objectId: await this.load(script),
      functionDeclaration: dispatch.toString(),
      arguments: [{ value: name }, ...args],
      awaitPromise: true,
    });
    const { value } = resultOf(reply);
    return value === undefined ? value : JSON.parse(value);
  }

  private load(script: PageScript<unknown>): Promise<string> {
    const loading = this.modules.get(script) ?? this.inject(script);
    this.modules.set(script, loading);
    return loading;
  }

  private async inject(script: PageScript<unknown>): Promise<string> {
    const load = async (expression: string): Promise<string | undefined> =>
      resultOf(await this.tab.send("Runtime.evaluate", { expression, contextId: this.contextId }))
        .objectId;
    await this.tab.keep(script);
    // A document that missed the kept script is sent its own copy.
    const kept = await load(`${script.loader}?.()`);
    return kept ?? (await load(`(${script.definition()})()`)) ?? "";
  }
}

/** Runs in the page. JSON text crosses DevTools much faster than objects do, and at any depth. */
async function dispatch(this: Callable, name: string, input: unknown): Promise<string> {
  const args = typeof input === "string" ? JSON.parse(input) : [input];
  return JSON.stringify(await this[name]?.(...args));
}

function resultOf<T>(reply: {
  result: T;
  exceptionDetails?: { text: string; exception?: { description?: string } };
}): T {
  const failure = reply.exceptionDetails;
  if (!failure) return reply.result;
  const stack = failure.exception?.description ?? failure.text;
  throw new Error(stack.split("\n")[0], { cause: stack });
}
