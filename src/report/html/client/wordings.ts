import type { AltApprovals } from "../../../model/alt-approvals.ts";
import type { ImageRow } from "../../overview/images.ts";

const PREFIX = "a11y-quorum alt text ";

/** What an editor has entered for an image. The text is kept while it is marked as decoration. */
export interface Wording {
  text: string;
  isDecoration: boolean;
}

/** An editor's work. Each image has its own entry in the browser's storage, so tabs do not clash. */
export class Wordings {
  /** The entries that the browser refused to store. A reload would lose them. */
  readonly #unstored = new Map<string, Wording>();

  get areAllStored(): boolean {
    return this.#unstored.size === 0;
  }

  get({ key }: ImageRow): Wording {
    return this.#unstored.get(key) ?? read(key);
  }

  set({ key }: ImageRow, wording: Wording): void {
    try {
      if (wording.text || wording.isDecoration) {
        localStorage.setItem(PREFIX + key, JSON.stringify(wording));
      } else localStorage.removeItem(PREFIX + key);
      this.#unstored.delete(key);
    } catch {
      this.#unstored.set(key, wording);
    }
  }

  /** Only what the editor entered. A row that was left alone approves nothing. */
  approvals(rows: ImageRow[]): AltApprovals {
    const texts = rows.flatMap((row) => {
      const wording = this.get(row);
      const text = wording.isDecoration ? "" : wording.text.replace(/[\s\p{Cc}]+/gu, " ").trim();
      return text || wording.isDecoration ? { ids: row.ids, image: row.address, text } : [];
    });
    return { kind: "a11y-quorum-alt-texts", version: 1, texts };
  }
}

function read(key: string): Wording {
  try {
    const { text, isDecoration } = JSON.parse(localStorage.getItem(PREFIX + key) ?? "{}");
    return { text: typeof text === "string" ? text : "", isDecoration: isDecoration === true };
  } catch {
    return { text: "", isDecoration: false };
  }
}
