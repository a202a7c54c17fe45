import { queryDeep } from "./traversal.page.ts";

/** Notes how everything is scrolled, and gives a function that puts it back. */
export function rememberScrolling(): () => void {
  const scrolled = (): Element[] =>
    queryDeep("*").filter((element) => element.scrollTop !== 0 || element.scrollLeft !== 0);
  const positions = new Map(
    scrolled().map((element) => [element, { top: element.scrollTop, left: element.scrollLeft }]),
  );
  return () => {
    for (const element of [...scrolled(), ...positions.keys()]) {
      element.scrollTo({ top: 0, left: 0, ...positions.get(element), behavior: "instant" });
    }
  };
}
