import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { z } from "zod";
import { pageScript } from "../../browser/chrome/page-script.ts";
import type { Tab } from "../../browser/chrome/tab.ts";
import { decodeText } from "../../model/decode.ts";
import { InputError, messageOf, systemCauseOf } from "../../model/errors.ts";

const script = pageScript<typeof import("./storage.page.ts")>("storage");

const Items = z.array(z.object({ name: z.string(), value: z.string() })).default([]);

/** Playwright's format, and the session storage that it leaves out. */
const StorageState = z.object({
  cookies: z
    .array(
      z.object({
        name: z.string(),
        value: z.string(),
        domain: z.string(),
        path: z.string().default("/"),
        expires: z.number().optional(),
        httpOnly: z.boolean().optional(),
        secure: z.boolean().optional(),
        sameSite: z.enum(["Strict", "Lax", "None"]).optional(),
        partitionKey: z.string().optional(),
        _crHasCrossSiteAncestor: z.boolean().optional(),
      }),
    )
    .default([]),
  origins: z
    .array(
      z.object({
        origin: z.string(),
        localStorage: Items,
        sessionStorage: Items,
        indexedDB: z.array(z.looseObject({ name: z.string() })).optional(),
      }),
    )
    .default([]),
});
export type StorageState = z.infer<typeof StorageState>;

export type Cookie = StorageState["cookies"][number];
export type StoredValue = Pick<Cookie, "name" | "value" | "httpOnly">;
type OriginStorage = StorageState["origins"][number];

export const NO_STATE: StorageState = { cookies: [], origins: [] };

/** `source` is a file's path, or the JSON itself. No error repeats any of it. */
export async function readStorageState(source: string, folder: string): Promise<StorageState> {
  const isJson = source.trimStart().startsWith("{");
  const text = isJson
    ? source
    : await readFile(resolve(folder, source)).then(decodeText, (error: unknown) => {
        throw new InputError(
          `The profile's storage state, ${source}, cannot be read: ${systemCauseOf(error) ?? messageOf(error)}.`,
        );
      });
  try {
    const state = StorageState.parse(JSON.parse(text));
    if (state.cookies.length + state.origins.length > 0) return state;
  } catch {
    // The parser's message would quote the text.
  }
  throw new InputError(
    "The profile's storage state is empty, or not in Playwright's format. Save it with context.storageState().",
  );
}

/** Only what belongs to these origins. */
export function limitedTo({ cookies, origins }: StorageState, wanted: string[]): StorageState {
  return {
    cookies: cookies.filter((cookie) => wanted.some((origin) => isFor(cookie, new URL(origin)))),
    origins: origins.filter(({ origin }) => wanted.includes(origin)),
  };
}

export function isFor({ domain }: Cookie, { hostname }: URL): boolean {
  return domain.startsWith(".") ? `.${hostname}`.endsWith(domain) : hostname === domain;
}

export async function captureState(tab: Tab): Promise<StorageState> {
  const state = StorageState.parse(await tab.page.context().storageState({ indexedDB: true }));
  const ofTab = { ...(await readOwnStorage(tab)), localStorage: [] };
  return { ...state, origins: [...state.origins, ofTab] };
}

/** The storage of the page that the tab shows. */
export function readOwnStorage({ page }: Tab): Promise<OriginStorage> {
  return page.evaluate(script.expression("readStorage"));
}

export async function applyState(tab: Tab, { cookies, origins }: StorageState): Promise<void> {
  const context = tab.page.context();
  const databases = origins
    .filter(({ indexedDB = [] }) => indexedDB.length > 0)
    .map(({ origin, indexedDB }) => ({ origin, indexedDB, localStorage: [] }));
  // Playwright fills them from a blank page of its own, which makes no request.
  if (databases.length > 0) await context.setStorageState({ cookies: [], origins: databases });
  await context.addCookies(cookies);
  if (origins.length === 0) return;
  const items = origins.map(({ indexedDB: _, ...storage }) => storage);
  // In a world of its own, so that no page can read what is meant for another origin.
  const source = script.expression("fillStorage", items);
  await tab.send("Page.addScriptToEvaluateOnNewDocument", { source, worldName: "quorum-storage" });
}
