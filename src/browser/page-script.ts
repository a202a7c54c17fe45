import { readFileSync } from "node:fs";
import { readBundle } from "../model/package.ts";

/** A `*.page.ts` module. Its exports can be called from Node, with JSON in and JSON out. */
export interface PageScript<Module> {
  /** An expression whose value is the module. */
  expression(): string;
  /** Scripts of others that define globals, run unchanged once the module has loaded. */
  libraries(): string[];
  /** Never set: it carries the module's type to `Frame.call`. */
  readonly module?: Module;
}

export function pageScript<Module>(name: string, libraryFiles: string[] = []): PageScript<Module> {
  let expression: string | undefined;
  let libraries: string[] | undefined;
  return {
    expression() {
      expression ??= `(() => {${readBundle(`${name}.page.js`)}\nreturn pageScript})()`;
      return expression;
    },
    libraries() {
      libraries ??= libraryFiles.map((file) => `${readFileSync(file, "utf8")}\n;undefined`);
      return libraries;
    },
  };
}
