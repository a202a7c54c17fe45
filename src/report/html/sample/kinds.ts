import type { Page } from "../../../model/page.ts";
import type { Sample } from "../../../model/sample.ts";

export interface SampledPage extends Pick<Page, "url" | "title"> {
  sample: Sample;
}

/** What helps to judge which criteria. */
export const AIDS = {
  images: { name: "images with their text", criteria: /^(1\.1\.1|1\.4\.[59])$/ },
  media: { name: "media with its tracks", criteria: /^(1\.2\.\d|1\.4\.[27]|2\.3\.[12])$/ },
  titles: { name: "titles and languages", criteria: /^(2\.4\.2|3\.1\.1)$/ },
  headings: { name: "the headings", criteria: /^(1\.3\.1|2\.4\.(1|6|10))$/ },
  tabOrder: { name: "the Tab order", criteria: /^(2\.1\.[1-3]|2\.4\.(1|3|7|1[1-3])|3\.2\.1)$/ },
  forms: {
    name: "forms with their labels and errors",
    criteria: /^(1\.3\.5|2\.4\.6|3\.2\.2|3\.3\.\d)$/,
  },
  reading: {
    name: "what a screen reader reads",
    criteria: /^(1\.3\.[1-3]|2\.4\.[459]|2\.5\.3|3\.1\.[2-6]|3\.2\.[346]|4\.1\.2)$/,
  },
  screens: { name: "the pages' look", criteria: /^(1\.3\.[13]|1\.4\.(1|3|6|8|11)|2\.5\.[58])$/ },
};
export type AidId = keyof typeof AIDS;

export function aidsFor(sc: string): AidId[] {
  return (Object.keys(AIDS) as AidId[]).filter((id) => AIDS[id].criteria.test(sc));
}

export function sampledPages(pages: Page[]): SampledPage[] {
  return pages.flatMap(({ url, title, sample }) => (sample ? { url, title, sample } : []));
}
