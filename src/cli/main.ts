#!/usr/bin/env node
import { CommanderError } from "commander";
import { InputError } from "../model/errors.ts";
import { EXIT } from "./exit-codes.ts";
import { program } from "./program.ts";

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
