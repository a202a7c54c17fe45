import type { ElementHandle } from "../../browser/chrome/frame.ts";
import type { Deadline } from "../../browser/deadline.ts";
import { Bitmap } from "../../browser/display/bitmap.ts";
import { freezeAnimations } from "../../browser/display/rest-state.ts";
import { cropFor } from "../../browser/display/screenshot.ts";
import { inset } from "../../browser/dom/box.ts";
import { elementsScript } from "../../browser/frames/elements.ts";
import { staysHidden } from "./focus-rules.ts";
import type { Indicator } from "./indicator.page.ts";
import { type Framed, isSame, type Keys, script } from "./keys.ts";
import { changeBetween } from "./pixel-change.ts";
import type { IndicatorRecord } from "./records.ts";

const MAX_GROUPS = 24;
/** How many tab stops of a group are tried, if Tab does not return to the first. */
const MAX_TRIED_IN_GROUP = 3;
/** The pause in each attempt. The two presses may scroll, and a script may start a fade after each. */
const PAUSES_MS = [0, 0, 1200, 1200];
const RULES = ["focus-visible", "focus-contrast", "focus-colour-only"] as const;

type Seen = Pick<IndicatorRecord, "sight" | "pixels">;

/** Compares the window with and without focus, once for each group of tab stops that look alike. */
export async function probeIndicators(keys: Keys): Promise<Framed<IndicatorRecord>[]> {
  const groups = await keys.gather((frame) => frame.call(script, "indicators"));
  const unsure = groups.filter(({ sign }) => sign !== "plain");
  const camera = new Camera(keys);
  const byKind = new Map<string, Seen>();
  let tried = 0;
  for (const group of inTurn(unsure)) {
    let seen = byKind.get(group.kind);
    if (!seen && tried++ >= MAX_GROUPS) continue;
    for (const ref of group.refs.slice(0, MAX_TRIED_IN_GROUP)) {
      const stop = { frame: group.frame, ref };
      if (seen || camera.budget.expired) break;
      seen = await camera.compare(stop, group);
    }
    Object.assign(group, seen);
    // A style of its own paints alike everywhere. Whether others show its focus depends on its place.
    const holdsForKind = group.sign === "none" ? staysHidden(group) : seen?.pixels?.change;
    if (seen && holdsForKind) byKind.set(group.kind, seen);
  }
  const compared = unsure.filter((each) => each.pixels || staysHidden(each)).length;
  keys.noteLimit(compared, unsure.length, "groups of tab stops with and without focus", RULES);
  return groups;
}

/** Each kind has a turn before any has a second. What may not show at all comes first. */
function inTurn<Group extends Indicator>(groups: Group[]): Group[] {
  const urgency = ({ sign, refs }: Group): number => refs.length + (sign === "none" ? 1000 : 0);
  const sorted = groups.toSorted((a, b) => urgency(b) - urgency(a));
  const turnOf = (group: Group): number =>
    sorted.filter(({ kind }) => kind === group.kind).indexOf(group);
  return sorted.toSorted((a, b) => turnOf(a) - turnOf(b));
}

class Camera {
  readonly budget: Deadline;
  private readonly keys: Keys;
  /** Something on the page keeps moving, so no two pictures of the window can be compared. */
  private isMoving = false;
  /** One picture without focus often serves for several tab stops. */
  private blurred: Bitmap | undefined;

  constructor(keys: Keys) {
    this.keys = keys;
    this.budget = keys.page.deadline.share(0.8);
  }

  async compare(stop: ElementHandle, { sign, kind }: Indicator): Promise<Seen | undefined> {
    const { reuse } = this.keys.page;
    const look = (): Promise<Seen | undefined> =>
      sign === "none" ? this.compareWindow(stop) : this.compareOwn(stop);
    if (!reuse || stop.frame.owner) return look();
    const { key, liesOverContent } = await stop.frame.call(elementsScript, "fingerprint", stop.ref);
    return reuse({
      what: "focus-style",
      key: [key, sign, kind].join(),
      async run() {
        const seen = await look();
        return { result: seen, kept: seen?.pixels && !liesOverContent ? seen : undefined };
      },
      adopt: (seen: Seen) => seen,
    });
  }

  /** Its own styles paint close to it, and at once, so the rest of the page does not matter. */
  private async compareOwn({ frame, ref }: ElementHandle): Promise<Seen | undefined> {
    if (!(await frame.call(script, "focus", ref))) return undefined;
    const { sight, area } = await frame.call(script, "bringIntoView", ref);
    if (sight !== "in-sight") return { sight };
    const crop = await cropFor(frame, area && inset(area, -2));
    const focused = await Bitmap.capture(frame.tab, crop);
    await frame.call(script, "blur");
    await freezeAnimations(frame);
    return { sight, pixels: changeBetween(await Bitmap.capture(frame.tab, crop), focused, area) };
  }

  /** A difference counts only if it can be repeated: a chart may still have been drawing itself. */
  private async compareWindow(stop: ElementHandle): Promise<Seen | undefined> {
    const { frame, ref } = stop;
    const { driver } = this.keys;
    let [sight, earlier]: [Seen["sight"]?, Bitmap?] = [];
    for (const pauseMs of PAUSES_MS) {
      if (this.budget.expired || !(await frame.call(script, "focus", ref))) return undefined;
      // Some pages show focus only when a real key has brought it.
      await driver.tab("backward");
      await driver.tab("forward");
      if (pauseMs > 0) await driver.idle(pauseMs);
      await this.keys.wait();
      if (!isSame(stop, await this.keys.focused())) return undefined;
      sight = (await frame.call(script, "bringIntoView", ref)).sight;
      if (this.isMoving || sight === "covered") return { sight };
      const focused = await Bitmap.capture(frame.tab);
      if (this.blurred?.equals(focused)) return { sight, pixels: { change: false } };
      const blurred = await this.after(frame.call(script, "blur"));
      if (isSame(stop, await this.keys.focused())) return undefined;
      this.blurred = blurred;
      if (blurred.equals(focused)) return { sight, pixels: { change: false } };

      // Focus that is set directly scrolls nothing, so it starts no fade.
      const again = await this.after(frame.call(script, "focus", ref));
      // Without a pause, two pictures may show the same moment of a fade that the keys started.
      if (again.equals(focused) || earlier?.equals(focused)) {
        return { sight, pixels: changeBetween(blurred, focused) };
      }
      if (pauseMs > 0) earlier = focused;
    }
    this.isMoving = true;
    return { sight };
  }

  private async after(action: Promise<unknown>): Promise<Bitmap> {
    await action;
    await this.keys.wait();
    return Bitmap.capture(this.keys.page.tab);
  }
}
