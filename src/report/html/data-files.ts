// A large report's findings lie in script files, since a page opened from disk may not fetch.
// The index is small and enough for every filter. The bulky text follows in parts.

import { inBatches } from "../../analysis/large-json/json-pieces.ts";
import { cached } from "../../model/cached.ts";
import { compactCopy } from "../../model/compact-copy.ts";
import { allGroups, type Group, type Instance, instancesOf, type Listing } from "../listing.ts";
import { packInPieces } from "./pack.ts";

export const DATA_FOLDER = "report-data";
export const DATA_GLOBAL = "quorumData";
export const INDEX = "index";
export const INSTANCES_A_PART = 1000;

export type InstanceText = [xpath: string, html: string, ...messages: string[]];

export interface DataFile<Content> {
  /** When the scan started, to tell its files from those that another left behind. */
  scan: string;
  content: Content;
}

/** Each script is made when it is read, so that only one is in memory at a time. */
export function dataFilesOf(listing: Listing): [path: string, script: Iterable<string>][] {
  function* script(content: () => object): Generator<string> {
    yield `window.${DATA_GLOBAL} = "`;
    for (const piece of packInPieces({ scan: listing.environment.startedAt, content: content() })) {
      yield JSON.stringify(piece).slice(1, -1);
    }
    yield '";\n';
  }
  const parts = [...inBatches(instancesOf(allGroups(listing)), INSTANCES_A_PART)];
  return [
    [dataPath(INDEX), script(() => withoutText(listing))],
    ...parts.map((instances, part): [string, Iterable<string>] => [
      dataPath(`${part}`),
      script(() => instances.map(textOf)),
    ]),
  ];
}

function withoutText(listing: Listing): Listing {
  // Findings share their lists of engines, and so can the copies.
  const blank = cached((engines: Instance["engines"]) => withText({ engines }, ["", ""]));
  const sections = listing.sections.map((section) => ({
    ...section,
    groups: section.groups.map((group) => ({
      ...group,
      instances: group.instances.map((instance) =>
        compactCopy(instance, blank(instance.engines)),
      ) as Group["instances"],
    })),
  }));
  return { ...listing, sections };
}

export function dataPath(name: string): string {
  return `${DATA_FOLDER}/${name}.js`;
}

/** The fields of an instance that hold its text, filled with this text. */
export function withText(
  { engines }: Pick<Instance, "engines">,
  [xpath, html, ...messages]: InstanceText,
): Pick<Instance, "xpath" | "html" | "engines"> {
  return {
    xpath,
    html,
    engines: engines.map((entry, at) => ({ ...entry, message: messages[at] ?? "" })),
  };
}

function textOf({ xpath, html, engines }: Instance): InstanceText {
  return [xpath, html, ...engines.map(({ message }) => message)];
}
