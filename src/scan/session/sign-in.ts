import { Frame } from "../../browser/chrome/frame.ts";
import type { Tab } from "../../browser/chrome/tab.ts";
import { withSecretsHidden } from "../../browser/display/hide-secrets.ts";
import { readAppearance } from "../../browser/load/blocked-page.ts";
import { logged } from "../../model/debug-log.ts";
import { InputError } from "../../model/errors.ts";
import type { Step } from "../../model/steps.ts";
import { StepError, type StepOptions, StepRunner } from "../journeys/step-runner.ts";
import { captureState, type StorageState } from "./storage-state.ts";

/** A slow server may take this long to let us in. */
const ANSWER_MS = 8000;

export interface SignInPage {
  address: string;
  title: string;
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
  const runner = new StepRunner(tab, options);
  const look = async (): ReturnType<typeof readAppearance> =>
    readAppearance(await Frame.attach(tab, tab.traffic.frameId));
  let page: SignInPage | undefined;
  let number = 0;
  try {
    for (const step of steps) {
      number++;
      // A password that is written out in the settings is a secret too.
      if (step.verb === "fill" && /pass|secret|pin|code|token/i.test(step.values[0] ?? ""))
        options.secrets.add(options.secrets.resolve(step.values[1] ?? ""));
      await runner.run(step);
      const shown = step.verb === "fill" ? await look() : undefined;
      if (shown?.password) page = shown;
    }
    const field = tab.page.locator("input[type=password]:visible").first();
    // Steps that end by waiting for something say for themselves what success is.
    if (page && steps.at(-1)?.verb !== "wait for") {
      await field.waitFor({ state: "hidden", timeout: ANSWER_MS }).catch(async () => {
        throw new StepError("The page still asks for a password.", await runner.describePage());
      });
      await runner.waitUntilStable();
    }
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

async function screenshotOf(tab: Tab): Promise<Buffer> {
  const top = await Frame.attach(tab, tab.traffic.frameId);
  const { data } = await withSecretsHidden(top, () => tab.send("Page.captureScreenshot"));
  return Buffer.from(data, "base64");
}
