import { readFileSync } from "node:fs";
import { readBundle } from "../../model/package.ts";

/** A `*.page.ts` module. Its exports can be called from Node, with JSON in and JSON out. */
export interface PageScript<Module> {
  /** An expression for the global variable that holds the loader. */
  loader: string;
  /** Sets that variable to a function that runs the module and returns it. */
  definition(): string;
  /** Code that calls one export and leaves no global behind, for where there is no `Frame`. */
  expression(name: keyof Module & string, ...args: unknown[]): string;
  /** Never set: it carries the module's type to `Frame.call`. */
  readonly module?: Module;
}

/** The libraries are scripts of others. They run unchanged after the module, and in its scope. */
export function pageScript<Module>(name: string, libraryFiles: string[] = []): PageScript<Module> {
  const loader = `globalThis["load ${name}"]`;
  let definition: string | undefined;
  const module = (): string => `(() => {${readBundle(`${name}.page.js`)}\nreturn pageScript})()`;
  return {
    loader,
    expression: (exported, ...args) => `${module()}.${exported}(...${JSON.stringify(args)})`,
    definition() {
      definition ??= [
        `${loader} = function () {`,
        `const loadedScript = ${module()}`,
        ...libraryFiles.map((file) => readFileSync(file, "utf8")),
        "return loadedScript }",
      ].join("\n;");
      return definition;
    },
  };
}
