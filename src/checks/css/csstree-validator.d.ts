declare module "csstree-validator" {
  import type { CssNode } from "css-tree";

  type Validate<Args extends unknown[]> = (...args: Args) => Error[];

  export const validateDeclaration: Validate<[property: string, value: CssNode | string]>;
  export const validateAtrulePrelude: Validate<[atrule: string, prelude: string | null]>;
  export const validateAtruleDescriptor: Validate<
    [atrule: string, descriptor: string, value: CssNode | string]
  >;
}
