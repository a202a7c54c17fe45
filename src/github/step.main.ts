// Runs one step of a workflow: `node dist/step.main.js STEP`. It is not part of the command line.

import { error as annotateError, setFailed, setOutput, summary, warning } from "@actions/core";
import { debugError } from "../model/debug-log.ts";
import { InputError, messageOf } from "../model/errors.ts";
import { onInterrupt } from "../scan/interrupt.ts";
import { jobContextFrom } from "./job.ts";
import { inert, log, startVerboseLog } from "./log.ts";
import { STEPS } from "./steps/index.ts";

// Node would print an error as it is, and its message may hold text from a page.
process.on("uncaughtException", (error) => {
  if (!(error instanceof InputError) && error.stack) log(error.stack);
  debugError("the step failed", error);
  setFailed(inert(messageOf(error)));
  process.exit();
});

startVerboseLog();

const name = process.argv[2] ?? "";
const step = STEPS[name];
if (!step) {
  throw new InputError(`There is no step "${name}". Use one of: ${Object.keys(STEPS).join(", ")}.`);
}

// A cancelled scan gets a few seconds to write down which pages it did not reach.
const signal = onInterrupt();

const result = await step({ ...jobContextFrom(process.env), signal });
for (const [key, value] of Object.entries(result.outputs ?? {})) setOutput(key, value);
if (result.summary) await summary.addRaw(result.summary).write();
for (const { level, file, line, title, message } of result.annotations ?? []) {
  const annotate = level === "error" ? annotateError : warning;
  annotate(inert(message), { file, startLine: line, title: inert(title) });
}
if (result.warning) warning(inert(result.warning));
if (result.failure) setFailed(inert(result.failure));
