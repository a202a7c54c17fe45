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
      }),
    )
    .default([]),
  origins: z
    .array(z.object({ origin: z.string(), localStorage: Items, sessionStorage: Items }))
    .default([]),
});
export type StorageState = z.infer<typeof StorageState>;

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

export function isFor({ domain }: StorageState["cookies"][number], { hostname }: URL): boolean {
  return domain.startsWith(".") ? `.${hostname}`.endsWith(domain) : hostname === domain;
}

export async function captureState({ page }: Tab): Promise<StorageState> {
  const state = StorageState.parse(await page.context().storageState());
  const ofTab = await page.evaluate<StorageState["origins"][number]>(
    script.expression("readSessionStorage"),
  );
  return { ...state, origins: [...state.origins, ofTab] };
}

export async function applyState(tab: Tab, { cookies, origins }: StorageState): Promise<void> {
  await tab.page.context().addCookies(cookies);
  if (origins.length === 0) return;
  // In a world of its own, so that no page can read what is meant for another origin.
  const source = script.expression("fillStorage", origins);
  await tab.send("Page.addScriptToEvaluateOnNewDocument", { source, worldName: "quorum-storage" });
}
