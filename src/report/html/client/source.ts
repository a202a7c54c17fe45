import { distinct } from "../../../model/group.ts";
import { allGroups, type Instance, instancesOf, type Listing } from "../../listing.ts";
import {
  DATA_GLOBAL,
  type DataFile,
  dataPath,
  INDEX,
  INSTANCES_A_PART,
  type InstanceText,
  withText,
} from "../data-files.ts";
import { unpack } from "../pack.ts";

/** Every finding of a report. */
export interface Source {
  listing: Listing;
  /** Fills in the text of these instances, or of all. Until then, it may be blank. */
  loadText(instances?: Instance[]): Promise<void>;
}

export function inlineSource(listing: Listing): Source {
  return { listing, loadText: () => Promise.resolve() };
}

/** Reads a large report's data files. It rejects if one is missing, broken or another scan's. */
export async function fileSource(scan: string): Promise<Source> {
  const listing = await read<Listing>(INDEX, scan);
  const all = instancesOf(allGroups(listing));
  const partOf = new Map(all.map((instance, at) => [instance, Math.floor(at / INSTANCES_A_PART)]));
  const allParts = distinct([...partOf.values()]);
  const loads = new Map<number, Promise<void>>();

  const fill = async (part: number): Promise<void> => {
    for (const [at, text] of (await read<InstanceText[]>(`${part}`, scan)).entries()) {
      const instance = all[part * INSTANCES_A_PART + at];
      if (instance) Object.assign(instance, withText(instance, text));
    }
  };
  const loadPart = (part: number): Promise<void> => {
    const load = loads.get(part) ?? fill(part);
    loads.set(part, load);
    return load;
  };
  // One at a time, so that a part that the reader is waiting for never queues behind the rest.
  const readAhead = async (): Promise<void> => {
    for (const part of allParts) await loadPart(part);
  };
  // A part that fails here fails again for whoever needs it.
  readAhead().catch(() => {});

  return {
    listing,
    async loadText(instances) {
      const parts = instances ? distinct(instances.map((each) => partOf.get(each) ?? 0)) : allParts;
      await Promise.all(parts.map(loadPart));
    },
  };
}

async function read<Content>(name: string, scan: string): Promise<Content> {
  // A script's load event follows straight on its run, so the global is still this file's.
  const packed = await new Promise<string>((resolve, reject) => {
    const script = document.createElement("script");
    script.src = dataPath(name);
    script.onload = () => {
      resolve(Reflect.get(window, DATA_GLOBAL));
      Reflect.deleteProperty(window, DATA_GLOBAL);
    };
    script.onerror = reject;
    document.head.append(script);
  });
  const file = unpack<DataFile<Content>>(packed);
  if (file.scan !== scan) throw new Error(`${dataPath(name)} belongs to another scan`);
  return file.content;
}
