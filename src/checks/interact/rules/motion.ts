import { secondsOf } from "../../../rules/rulings/navigation.ts";
import type { Motion } from "../records.ts";
import { on, type RecordRule } from "./on.ts";

// WCAG's limits.
const LONGEST_MOVEMENT_SECONDS = 5;
const LONGEST_SOUND_SECONDS = 3;
const MOST_FLASHES_A_SECOND = 3;
const LONGEST_LIMIT_SECONDS = 20 * 60 * 60;
const SAFE_FLASH_AREA = 21_824;

/** A download, or a link to another program, leaves the page where it is. */
const NO_PAGE =
  /^(?!https?:)|^[^?#]*\/\/[^?#]*\/[^?#]*\.(?!\w?html?\b|php|aspx?|jsp|cfm|do\b)[a-z]\w{1,3}($|[?#])/i;

export const MOTION_RULES: RecordRule[] = [
  on("motion", "pause-stop-hide", (motion, { ask, fail, pass }) => {
    const { ref, what, isContent, pauseControl } = motion;
    if (what === "audio" || !isContent || !goesOn(motion, LONGEST_MOVEMENT_SECONDS))
      return pass(ref);
    return pauseControl === "none" ? fail(ref, what) : ask(ref, "farControl");
  }),
  on("motion", "no-autoplay-audio", (motion, { ask, fail, pass }) => {
    const { ref, what, pauseControl } = motion;
    if (what !== "audio") return undefined;
    if (!goesOn(motion, LONGEST_SOUND_SECONDS)) return pass(ref);
    return pauseControl === "none" ? fail(ref, "plays") : ask(ref, "farControl");
  }),
  on("motion", "flashing", ({ ref, flashes }, { ask, pass }) =>
    flashes && flashes.perSecond > MOST_FLASHES_A_SECOND && flashes.area > SAFE_FLASH_AREA
      ? ask(ref, "flashes", { times: Math.round(flashes.perSecond) })
      : pass(ref),
  ),
  on("sensors", "motion-actuation", ({ root, listens }, { ask, pass }) =>
    listens ? ask(root, "listens") : pass(root),
  ),
  on("timeLimit", "timed-redirect", ({ root, header = "", departure }, { ask, fail, pass }) => {
    const seconds = secondsOf(header);
    if (seconds > 0 && seconds <= LONGEST_LIMIT_SECONDS) return fail(root, "header", { seconds });
    if (!departure || NO_PAGE.test(departure.url)) return pass(root);
    const { url, offersChoice, effect } = departure;
    // The page may have left only because we stopped its request.
    const isUnsure = offersChoice || effect.alerted || effect.wasStopped || /download/i.test(url);
    return isUnsure ? ask(root, "unsure", { url }) : fail(root, "script", { url });
  }),
];

function goesOn({ seconds, pauseControl }: Motion, longest: number): boolean {
  return pauseControl !== "own" && (seconds === null || seconds > longest);
}
