import { queryDeep } from "../../browser/dom/traversal.page.ts";
import { commits } from "../../checks/interact/safety.page.ts";

const ACTS =
  "[data-method], [data-turbo-method], [data-confirm], [data-turbo-confirm], [hx-post], [hx-delete]";

/** The addresses of links whose words or markup say that they sign out or change something. */
export function riskyLinks(): string[] {
  return queryDeep("a[href]").flatMap((link) =>
    link instanceof HTMLAnchorElement && (link.matches(ACTS) || commits(link)) ? link.href : [],
  );
}
