#!/usr/bin/env node
import { CommanderError } from "commander";
import { debugError } from "../model/debug-log.ts";
import { InputError, systemCauseOf } from "../model/errors.ts";
import { Interrupted } from "../scan/interrupt.ts";
import { EXIT } from "./exit-codes.ts";
import { program } from "./program.ts";

// A reader that has gone (`head`, a closed terminal) must not cost the scan its report or exit code.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE" || error.code === "EIO" || stream === process.stderr) return;
    console.error(`error: Cannot write the output: ${systemCauseOf(error) ?? error.message}.`);
    process.once("exit", () => {
      process.exitCode ||= EXIT.nothingScanned;
    });
  });
}

try {
  await program().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    // Commander has already said what was wrong, or printed the help that was asked for.
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.nothingScanned;
  } else {
    debugError("the command failed", error);
    console.error(explained(error));
    process.exitCode = EXIT.nothingScanned;
  }
}

/** Only a fault of our own keeps its stack trace, which a bug report needs. */
function explained(error: unknown): unknown {
  if (error instanceof InputError || error instanceof Interrupted) return `error: ${error.message}`;
  const cause = systemCauseOf(error);
  if (!cause) return error;
  return `error: Cannot use ${(error as NodeJS.ErrnoException).path ?? "a file"}: ${cause}.`;
}
