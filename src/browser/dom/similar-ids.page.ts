import { idOf } from "./locator.page.ts";
import { lineage, type Root, rootOf } from "./traversal.page.ts";

const MOST_ON_EACH_SIDE = 25;

/**
 * Finds the other ids that are numbered like an element's or its ancestors', such as `plot-41` for
 * `plot-58`. History needs them to tell a changed id from a second element. An instance serves one
 * state of the DOM.
 */
export class SimilarIds {
  private readonly series = new Map<Root, Map<string, string[]>>();

  of(element: Element): string[] | undefined {
    const similar = [...lineage(element)].flatMap((step) => {
      const id = idOf(step);
      if (!/\d/.test(id)) return [];
      const series = this.seriesIn(rootOf(step)).get(withoutNumbers(id)) ?? [];
      const at = series.indexOf(id);
      return series
        .slice(Math.max(0, at - MOST_ON_EACH_SIDE), at + MOST_ON_EACH_SIDE + 1)
        .filter((other) => other !== id);
    });
    return similar.length > 0 ? similar : undefined;
  }

  private seriesIn(root: Root): Map<string, string[]> {
    const series =
      this.series.get(root) ??
      Map.groupBy([...root.querySelectorAll("[id]")].map(idOf), withoutNumbers);
    this.series.set(root, series);
    return series;
  }
}

function withoutNumbers(id: string): string {
  return id.replace(/\d+/g, "0");
}
