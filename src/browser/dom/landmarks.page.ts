import { MAIN } from "./roles.page.ts";
import { closestRendered, renderedLineage } from "./traversal.page.ts";

const BY_ROLE: Record<string, string> = {
  banner: "header",
  contentinfo: "footer",
  navigation: "nav",
  main: "main",
  complementary: "aside",
  search: "search",
  form: "form",
  dialog: "dialog",
  alertdialog: "dialog",
};
const TAGS = new Set(Object.values(BY_ROLE));

/** Named by its element, so that swapping `<div role="main">` for `<main>` changes no locator. */
export function landmarkOf(element: Element): string | undefined {
  const role = element.getAttribute("role") ?? "";
  if (Object.hasOwn(BY_ROLE, role)) return BY_ROLE[role];
  return TAGS.has(element.localName) ? element.localName : undefined;
}

const BY_NAME: [name: RegExp, landmark: string][] = [
  [/^((site|page|global)[-_]?)?(header|masthead)$/i, "header"],
  [/^((site|page|global)[-_]?)?footer$/i, "footer"],
  [/^((site|main|top)[-_]?)?(nav|navbar|navigation)$/i, "nav"],
  [/^sidebar$/i, "aside"],
];

/** A landmark, or on a page without them, an element that is named as one: `<div id="footer">`. */
export function regionOf(element: Element): string | undefined {
  const names = [element.getAttribute("id") ?? "", element.classList[0] ?? ""];
  return (
    landmarkOf(element) ?? BY_NAME.find(([name]) => names.some((each) => name.test(each)))?.[1]
  );
}

/** Whether it lies in a part that a site repeats on every page. */
export function isInRepeatedRegion(element: Element): boolean {
  if (closestRendered(element, `${MAIN}, article`)) return false;
  return [...renderedLineage(element)].some((each) =>
    /header|footer|nav|aside/.test(regionOf(each) ?? ""),
  );
}
