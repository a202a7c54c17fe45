import { queryDeep } from "../../browser/dom/traversal.page.ts";

const MAIN = "main, [role=main]";
const HEADING = "h1, h2, h3, h4, h5, h6, [role=heading]";

/** WCAG accepts a main landmark, headings, or a skip link. */
export function canSkipToContent(): string | undefined {
  const exposed = (selector: string): boolean =>
    queryDeep(selector).some(
      (each) => each.checkVisibility() && !each.closest("[aria-hidden=true]"),
    );
  if (exposed(MAIN)) return "The page has a main landmark to jump to.";
  return exposed(HEADING) ? "The page has headings to jump to." : startsWithSkipLink();
}

export function startsWithSkipLink(): string | undefined {
  const first = firstControl();
  const [, id] = /^#(.+)/.exec(first?.getAttribute("href") ?? "") ?? [];
  const target = id && (document.getElementById(id) ?? document.getElementsByName(id)[0]);
  return target ? "The first link leads further down the page." : undefined;
}

export function isFootnoteLink(element: Element): string | undefined {
  const isAllowed = element.matches(
    "a[href]:is([role=doc-backlink], [role=doc-biblioref], [role=doc-glossref], [role=doc-noteref])",
  );
  return isAllowed ? "HTML allows this publishing role on a link." : undefined;
}

export function hasNothingToSkip(): string | undefined {
  const [first, start] = [firstControl(), document.querySelector(`${MAIN}, h1`)];
  const follows =
    first && start && start.compareDocumentPosition(first) & Node.DOCUMENT_POSITION_FOLLOWING;
  return !first || follows ? "No link or control comes before the content." : undefined;
}

function firstControl(): Element | undefined {
  return queryDeep("a[href], button, input, select, textarea").find((each) =>
    each.checkVisibility(),
  );
}
