import { readFileSync } from "node:fs";
import { readBundle } from "../../model/package.ts";

/** A `*.page.ts` module. Its exports can be called from Node, with JSON in and JSON out. */
export interface PageScript<Module> {
  /** An expression for the global variable that holds the loader. */
  loader: string;
  /** Sets that variable to a function that runs the module and returns it. */
  definition(): string;
  /** Never set: it carries the module's type to `Frame.call`. */
  readonly module?: Module;
}

/** The libraries are scripts of others. They run unchanged after the module, and in its scope. */
export function pageScript<Module>(name: string, libraryFiles: string[] = []): PageScript<Module> {
  const loader = `globalThis["load ${name}"]`;
  let definition: string | undefined;
  return {
    loader,
    definition() {
      definition ??= [
        `${loader} = function () {`,
        `const loadedScript = (() => {${readBundle(`${name}.page.js`)}\nreturn pageScript})()`,
        ...libraryFiles.map((file) => readFileSync(file, "utf8")),
        "return loadedScript }",
      ].join("\n;");
      return definition;
    },
  };
}
