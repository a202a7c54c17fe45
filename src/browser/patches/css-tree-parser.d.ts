// The parser alone starts much faster than the whole library, but has no types of its own.
declare module "css-tree/parser" {
  export { parse as default } from "css-tree";
}
