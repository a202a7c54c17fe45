#!/usr/bin/env node
import { CommanderError } from "commander";
import { InputError } from "../model/errors.ts";
import { EXIT } from "./exit-codes.ts";
import { program } from "./program.ts";

// A reader that has gone (`head`, a closed terminal) must not cost the scan its report or exit code.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE" && error.code !== "EIO") throw error;
  });
}

try {
  await program().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    // Commander has already said what was wrong, or printed the help that was asked for.
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.nothingScanned;
  } else {
    console.error(error instanceof InputError ? `error: ${error.message}` : error);
    process.exitCode = EXIT.nothingScanned;
  }
}
