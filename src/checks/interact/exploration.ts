import type { Frame } from "../../browser/chrome/frame.ts";
import { explainStopped, isAwaited } from "../../browser/chrome/lockdown.ts";
import type { Deadline } from "../../browser/deadline.ts";
import type { Ref } from "../../browser/dom/refs.page.ts";
import { describeElements } from "../../browser/frames/elements.ts";
import type { Examination } from "../../browser/frames/examination.ts";
import type { PageListeners } from "../../browser/frames/listeners.ts";
import { debug } from "../../model/debug-log.ts";
import { isFinding } from "../../rules/define-rule.ts";
import type { Explorer, Probed } from "../check.ts";
import { examinationsOf, type Judged, sharedFaults } from "./evidence.ts";
import { judge } from "./judge.ts";
import type { Control, ControlKind } from "./plan.ts";
import { probeChoice } from "./probes/choice.ts";
import { probeField, probeForm, probePaste } from "./probes/fields.ts";
import { probeHover } from "./probes/hover.ts";
import { probePointerDown } from "./probes/pointer-down.ts";
import { probePress } from "./probes/press.ts";
import { dependOnPage, type Facts, type Observation, type Probe } from "./records.ts";
import type { User } from "./user.ts";

const MOST_NAMED = 10;
/** Twins that are tried in place of a control that may not be pressed or cannot be reached. */
const MOST_STAND_INS = 5;
const LEFT = {
  commits: "Not pressed, since they may accept, buy, delete, send or sign out",
  unreachable: "Not operated, since they were covered or had gone",
  overLimit: "Not operated, since the page's limit of controls or of time was reached",
};

const PROBES: Record<ControlKind, (control: Facts, user: User) => Probe> = {
  press: probePress,
  choice: probeChoice,
  form: probeForm,
  hover: probeHover,
  field: probeField,
  paste: probePaste,
  "pointer-down": probePointerDown,
};

/** The listeners of the page's nodes, and the types of event that its window listens for. */
interface Wiring {
  listeners: PageListeners;
  global: string[];
}

/** Runs probes on one page, has their records judged, and reports each finding at once. */
export class Exploration {
  /** What forms said when they were tried. */
  readonly formMessages = new Set<string>();
  private readonly frame: Frame;
  private readonly user: User;
  private readonly explorer: Explorer;
  private readonly wiring: Wiring;
  private readonly judged: Judged[] = [];
  private readonly named = { commits: 0, unreachable: 0, overLimit: 0 };
  /** How many states have shown something new. */
  private shown = 0;

  constructor(frame: Frame, user: User, explorer: Explorer, wiring: Wiring) {
    this.wiring = wiring;
    this.frame = frame;
    this.user = user;
    this.explorer = explorer;
  }

  /**
   * Operates the first twin that it can, and says whether there was one. A fault that the last twin
   * has too is taken to be a fault of them all.
   */
  async operate(twins: Control[], deadline: Deadline): Promise<boolean> {
    const others = [...twins];
    const tryNext = async (take: "shift" | "pop"): Promise<Judged[] | undefined> => {
      for (let tries = 0; tries < MOST_STAND_INS && !deadline.expired; tries++) {
        const control = others[take]();
        const judged = control && (await this.probe(control, take === "shift"));
        if (judged || !control) return judged;
      }
      return undefined;
    };
    const first = await tryNext("shift");
    if (!first) return false;
    if (sharedFaults(first, first).length === 0) return true;
    const faults = sharedFaults(first, (await tryNext("pop")) ?? []);
    const copies = others.flatMap(({ ref }) => faults.map((fault) => ({ ...fault, ref })));
    this.judged.push(...copies.map((verdict) => ({ verdict, steps: [], isOnControl: true })));
    await this.explorer.report([], copies.filter(isFinding));
    return true;
  }

  /** For a probe of the whole page. */
  async watch(probe: Probe): Promise<void> {
    this.judged.push(...((await this.follow(probe)).judged ?? []));
  }

  async leave({ ref }: Control, why: keyof typeof LEFT): Promise<undefined> {
    if (this.named[why]++ >= MOST_NAMED) return;
    this.explorer.leave({ control: await this.user.ask("shortNameOf", ref), reason: LEFT[why] });
  }

  examined(candidates: Ref[] | undefined): Examination[] {
    return examinationsOf(this.judged, candidates).map((each) => ({ ...each, frame: this.frame }));
  }

  private async probe(control: Control, audits: boolean): Promise<Judged[] | undefined> {
    const { user, frame, wiring } = this;
    const { ref, kind } = control;
    const isPressed = kind !== "form" && kind !== "hover" && kind !== "paste";
    if ((await user.ask("mayAskConsent", ref)) || (isPressed && (await user.ask("commits", ref))))
      return this.leave(control, "commits");
    await user.ask("centre", ref);
    await user.driver.wait();
    const facts = await user.ask("factsOf", ref);
    // A click may remove it, and then it could no longer be described.
    if (facts.access === "none") await describeElements(frame, [ref]);

    const { stopped } = frame.tab.lockdown;
    const [known, shown] = [stopped.length, this.shown];
    const key = JSON.stringify([
      kind,
      control.likeness,
      audits,
      { ...facts, ref: 0 },
      wiring.global,
    ]);
    const shared = { ref, name: facts.name, key, listeners: wiring.listeners };
    const { judged, formMessages } = await this.explorer.once(shared, async () => {
      const probed = await this.follow(PROBES[kind](facts, user), ref, audits);
      await user.moveAway();
      await Promise.all([user.ask("finishControl"), user.driver.cancelTimers()]);
      return probed;
    });
    for (const text of formMessages) this.formMessages.add(text);

    const awaited = stopped.slice(known).filter(isAwaited);
    const request = explainStopped(stopped.slice(known), this.shown === shown);
    if (request) this.explorer.leave({ control: facts.name, ...request });
    if (!judged)
      return request ? [] : control.isGuess ? undefined : this.leave(control, "unreachable");
    // With its request answered, the page might have shown a fault.
    this.judged.push(...judged.filter(({ verdict }) => awaited.length === 0 || isFinding(verdict)));
    return judged;
  }

  private async follow(probe: Probe, control?: Ref, audits = true): Promise<Probed> {
    const records: Observation[] = [];
    const judged: Judged[] = [];
    for await (const record of probe) {
      debug(`recorded ${JSON.stringify(record)}`);
      records.push(record);
      const { steps } = record;
      if (record.kind === "state" && audits) await this.explorer.reach(steps, record.appeared);
      if (record.kind === "state" && record.appeared.length > 0) this.shown++;
      const verdicts = judge(record);
      await this.explorer.report(steps, verdicts.filter(isFinding));
      for (const verdict of verdicts) {
        const ref = control ?? verdict.ref;
        // What a control led to goes by its steps, and may be gone by now.
        judged.push({ verdict: { ...verdict, ref }, steps, isOnControl: verdict.ref === ref });
      }
    }
    return {
      judged: records.length > 0 ? judged : undefined,
      formMessages: records.flatMap((each) =>
        each.kind === "submission" ? each.messages.map(({ text }) => text) : [],
      ),
      dependsOnPage: dependOnPage(records),
    };
  }
}
