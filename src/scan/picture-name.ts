import { createHash } from "node:crypto";

/** A picture is named by its content, so that equal ones are stored once. */
export function pictureName(base64: string): string {
  return `${createHash("sha256").update(base64).digest("hex").slice(0, 16)}.webp`;
}
