import type { Listing } from "../../listing.ts";
import { unpack } from "../pack.ts";
import { DATA_FILE, DATA_GLOBAL } from "../page-data.ts";

/** Every finding of a large report; or null if its file is missing, broken or another scan's. */
export async function loadWhole(excerpt: Listing): Promise<Listing | null> {
  try {
    await new Promise((resolve, reject) => {
      const script = document.createElement("script");
      Object.assign(script, { src: DATA_FILE, onload: resolve, onerror: reject });
      document.head.append(script);
    });
    const whole = unpack<Listing>(Reflect.get(window, DATA_GLOBAL));
    return whole.environment.startedAt === excerpt.environment.startedAt ? whole : null;
  } catch {
    return null;
  }
}
