import type { Locator } from "playwright-core";
import { Frame } from "../../browser/chrome/frame.ts";
import type { Tab } from "../../browser/chrome/tab.ts";
import { withSecretsHidden } from "../../browser/display/hide-secrets.ts";
import { type Appearance, readAppearance } from "../../browser/load/blocked-page.ts";
import { logged } from "../../model/debug-log.ts";
import { InputError } from "../../model/errors.ts";
import type { Step } from "../../model/steps.ts";
import { StepError, type StepOptions, StepRunner } from "../journeys/step-runner.ts";
import { captureState, type StorageState } from "./storage-state.ts";

/** A slow server may take this long to let us in. */
const ANSWER_MS = 8000;

export type SignInPage = Pick<Appearance, "address" | "title" | "password">;

interface FilledField {
  /** It finds the field again, also in a new page that asks for the same. */
  field: Locator;
  page: Appearance;
}

/** It ends the scan, since every later page would be the sign-in page. */
export class SignInError extends InputError {
  /** The same without the page's words, for where others may read it. */
  readonly brief: string;
  /** A PNG of the page at that moment. */
  readonly screenshot: Buffer | undefined;

  constructor(brief: string, detail: string, screenshot: Buffer | undefined) {
    super(`${brief} ${detail}`.trim());
    this.brief = brief;
    this.screenshot = screenshot;
  }
}

/** Runs a profile's steps, and gives the cookies and storage that they leave. */
export async function signIn(
  tab: Tab,
  steps: Step[],
  options: StepOptions,
): Promise<{ state: StorageState; page: SignInPage | undefined }> {
  const filled: FilledField[] = [];
  const onField = async (field: Locator): Promise<void> => {
    const name = await field.getAttribute("name");
    const namesake = name ? field.and(tab.page.locator(`[name=${JSON.stringify(name)}]`)) : field;
    if ((await field.getAttribute("type")) !== "search")
      filled.push({ field: namesake, page: await look(tab) });
  };
  const runner = new StepRunner(tab, { ...options, onField });
  let number = 0;
  try {
    for (const step of steps) {
      number++;
      // A password that is written out in the settings is a secret too.
      if (step.verb === "fill" && /pass|secret|pin|code|token/i.test(step.values[0] ?? ""))
        options.secrets.add(options.secrets.resolve(step.values[1] ?? ""));
      await runner.run(step);
    }
    // Steps that end by waiting for something say for themselves what success is.
    if (filled.length > 0 && steps.at(-1)?.verb !== "wait for") await confirm(tab, runner, filled);
    const page = (filled.findLast((each) => each.page.password) ?? filled[0])?.page;
    return { state: await captureState(tab), page };
  } catch (error) {
    if (!(error instanceof StepError)) throw error;
    const redact = (text: string): string => options.secrets.redact(text);
    const brief = `Signing in failed at step ${number}, ${steps[number - 1]?.text}. ${error.message}`;
    throw new SignInError(
      redact(brief),
      redact(error.found),
      await screenshotOf(tab).catch(logged("no screenshot could be taken")),
    );
  }
}

/** Throws if the site still asks for something that it was given, or for a code that it was not. */
async function confirm(tab: Tab, runner: StepRunner, filled: FilledField[]): Promise<void> {
  const expectGone = (field: Locator, what: string): Promise<void> =>
    field
      .filter({ visible: true })
      .first()
      .waitFor({ state: "hidden", timeout: ANSWER_MS })
      .catch(async () => {
        throw new StepError(`The page still asks for ${what}.`, await runner.describePage());
      });
  if (filled.some(({ page }) => page.password))
    await expectGone(tab.page.locator("input[type=password]"), "a password");
  const last = filled.at(-1);
  // Beside a password, a name says nothing more. The next page may have a field like it.
  if (last && !last.page.password) await expectGone(last.field, "what was filled in last");
  await runner.waitUntilStable();
  await expectGone(tab.page.locator("input[autocomplete=one-time-code]"), "a one-time code");
  const { address, title } = await look(tab);
  const [first] = filled;
  if (first?.page.title === title && pathOf(first.page.address) === pathOf(address))
    await expectGone(first.field, "what was filled in first");
}

/** An address without what differs between two visits to the same sign-in page. */
export function pathOf(url: string): string {
  return url.replace(/\?[^#]*/, "").replace(/\/$/, "");
}

async function look(tab: Tab): Promise<Appearance> {
  return readAppearance(await Frame.attach(tab, tab.traffic.frameId));
}

async function screenshotOf(tab: Tab): Promise<Buffer> {
  const top = await Frame.attach(tab, tab.traffic.frameId);
  const { data } = await withSecretsHidden(top, () => tab.send("Page.captureScreenshot"));
  return Buffer.from(data, "base64");
}
