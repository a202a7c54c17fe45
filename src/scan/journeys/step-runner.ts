import { setTimeout as sleep } from "node:timers/promises";
import type { Locator, Page } from "playwright-core";
import { Frame } from "../../browser/chrome/frame.ts";
import { pageScript } from "../../browser/chrome/page-script.ts";
import type { Tab } from "../../browser/chrome/tab.ts";
import { Deadline } from "../../browser/deadline.ts";
import { Driver } from "../../browser/input/driver.ts";
import { problemWithResponse } from "../../browser/load/navigation-error.ts";
import { waitForQuiet } from "../../browser/load/wait-for-page.ts";
import type { RawResult } from "../../engines/output.page.ts";
import { debug, debugError, logged } from "../../model/debug-log.ts";
import { messageOf } from "../../model/errors.ts";
import { type Secrets, usesSecret } from "../../model/secrets.ts";
import type { Step } from "../../model/steps.ts";
import type { Guard } from "../../net/guard.ts";
import { isFinding } from "../../rules/define-rule.ts";
import { judgeTarget } from "./target-rules.ts";

const script = pageScript<typeof import("./journey.page.ts")>("journey");

const FIND_MS = 10_000;
/** How long a near match must wait for an exact one, which may still be loading. */
const EXACT_MS = 1000;
const LOAD_MS = 30_000;
const CLICKED = [
  "button",
  "link",
  "tab",
  "menuitem",
  "option",
  "checkbox",
  "radio",
  "switch",
] as const;
/** A form that is sent wrongly is answered with these, and its errors are worth auditing. */
const FORM_ERRORS = [400, 409, 422];

export interface StepOptions {
  guard: Guard;
  secrets: Secrets;
  /** A secret is typed only on these. */
  origins: string[];
  /** Hears of each field before it is filled. */
  onField?(field: Locator): Promise<void>;
  /** Hears of a fault in a step's target, while that is still on the page. */
  onFault?(top: Frame, fault: RawResult): Promise<void>;
}

/** The message says what the step looked for. `found` says what was there. */
export class StepError extends Error {
  readonly found: string;

  constructor(message: string, found = "") {
    super(message);
    this.found = found;
  }
}

/** Takes the steps of a journey or a sign-in, in one tab. */
export class StepRunner {
  private readonly tab: Tab;
  private readonly page: Page;
  private readonly options: StepOptions;

  constructor(tab: Tab, options: StepOptions) {
    this.tab = tab;
    this.page = tab.page;
    this.options = options;
    tab.traffic.followsRefresh = true;
    tab.retire();
  }

  /** Throws `StepError` if the step cannot be taken. */
  async run(step: Step): Promise<void> {
    debug(`step: ${step.text}`);
    this.tab.traffic.locked = false;
    try {
      await this.act(step);
      await this.waitUntilStable();
    } catch (error) {
      if (error instanceof StepError) throw error;
      debugError("the step failed", error);
      this.checkResponse();
      const cause = messageOf(error)
        .split("\n")[0]
        ?.replace(/^[\w.]+: (Error: )?/, "");
      throw new StepError(`It could not be done: ${cause}`, await this.describePage());
    }
  }

  async waitUntilStable(): Promise<void> {
    const { tab, page } = this;
    const deadline = new Deadline(LOAD_MS);
    for (let load: unknown; load !== tab.traffic.documentOf() && !deadline.expired; ) {
      load = tab.traffic.documentOf();
      await page.waitForLoadState("domcontentloaded", { timeout: LOAD_MS });
      const quiet = async (): Promise<void> =>
        waitForQuiet(await Frame.attach(tab, tab.traffic.frameId), deadline.share(0.2));
      await deadline.race(quiet()).catch(logged("the page went on to another"));
    }
    this.checkResponse();
  }

  async describePage(): Promise<string> {
    const describe = async (): Promise<string> =>
      (await Frame.attach(this.tab, this.tab.traffic.frameId)).call(script, "describePage");
    return (
      (await new Deadline(FIND_MS).race(describe()).catch(logged("the page could not be read"))) ??
      ""
    );
  }

  private async act({ verb, values: written }: Step): Promise<unknown> {
    const { guard, secrets, origins } = this.options;
    const [first = "", second = ""] = written.map((value) => secrets.resolve(value));
    const timeout = FIND_MS;
    switch (verb) {
      case "go to":
        if (!/^https?:\/\//i.test(first))
          throw new StepError("The address must start with http or https.");
        return this.page.goto(guard.visitorUrl(first), { waitUntil: "commit", timeout: LOAD_MS });
      case "click":
        return (await this.target(first, "control", true)).click({ timeout });
      case "hover":
        return (await this.target(first, "control")).hover({ timeout });
      case "check": {
        // A styled checkbox is often covered by its label, or hidden behind it.
        const box = await this.target(first, "field", true);
        return box
          .check({ timeout: EXACT_MS })
          .catch(async () => (await box.isChecked()) || box.dispatchEvent("click"));
      }
      case "fill": {
        const field = await this.target(first, "field");
        const { origin } = new URL(this.page.url());
        if (usesSecret(written[1] ?? "") && !origins.includes(origin)) {
          throw new StepError(
            `It would type a secret on ${origin}, which is not among the origins that may get one.`,
          );
        }
        await this.options.onField?.(field);
        return field.fill(second, { timeout });
      }
      case "select":
        return (await this.target(second, "field")).selectOption(first, { timeout });
      case "press":
        return Driver.forJourney(this.tab).press(first);
      case "wait for":
        return this.find(first, "text");
      case "audit":
        return undefined;
    }
  }

  private async target(
    name: string,
    kind: "control" | "field",
    isPressed = false,
  ): Promise<Locator> {
    const found = await this.find(name, kind);
    const { onFault } = this.options;
    if (!onFault) return found;
    const top = await Frame.attach(this.tab, this.tab.traffic.frameId);
    await found.dispatchEvent(await top.call(script, "awaitTarget"));
    const target = await top.call(script, "describeTarget");
    const used = target && { ...target, wasFoundByCss: name.startsWith("css="), isPressed };
    for (const fault of used ? judgeTarget(used).filter(isFinding) : []) await onFault(top, fault);
    return found;
  }

  private async find(name: string, kind: "control" | "field" | "text"): Promise<Locator> {
    const [deadline, exactOnly] = [new Deadline(FIND_MS), new Deadline(EXACT_MS)];
    for (; !deadline.expired; await sleep(100)) {
      for (const exact of exactOnly.expired || kind === "text" ? [true, false] : [true]) {
        for (const candidate of this.candidates(name, kind, exact)) {
          const first = candidate.filter({ visible: true }).first();
          if ((await first.count()) > 0) return first;
        }
      }
    }
    const wanted = name.startsWith("css=")
      ? `nothing visible that matches ${name.slice(4)}`
      : `no ${kind} ${kind === "text" ? "" : "named "}“${name}”`;
    throw new StepError(
      `It found ${wanted} in ${FIND_MS / 1000} seconds.`,
      await this.describePage(),
    );
  }

  private candidates(name: string, kind: "control" | "field" | "text", exact: boolean): Locator[] {
    const { page } = this;
    if (name.startsWith("css=")) return [page.locator(name)];
    const labelled = page.getByLabel(name, { exact });
    const text = page.getByText(name, { exact });
    if (kind === "text") return [text, labelled];
    const fields = page.locator(
      "input, select, textarea, [contenteditable], [role=checkbox], [role=radio], [role=switch]",
    );
    if (kind === "field")
      return [
        labelled.and(fields),
        page.getByPlaceholder(name, { exact }),
        page.locator("label").and(text),
      ];
    return [
      CLICKED.map((role) => page.getByRole(role, { name, exact })).reduce((all, each) =>
        all.or(each),
      ),
      labelled,
      text,
    ];
  }

  private checkResponse(): void {
    const load = this.tab.traffic.documentOf();
    const problem =
      load &&
      !FORM_ERRORS.includes(load.status ?? 0) &&
      problemWithResponse(load, this.options.guard);
    if (problem) throw new StepError(problem.message.replace(/(\)|[a-z])\. .*/s, "$1."));
  }
}
