/** Bytes 0x80 to 0x9F of Windows-1252. Some releases of Node decode them as Latin-1 controls. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Text as editors and spreadsheets save it: UTF-8 or UTF-16, marked or not, else Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const wide = utf16Encoding(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  const utf8 = new TextDecoder().decode(bytes);
  if ((bytes[0] === 0xef && bytes[1] === 0xbb) || isMostlyValidUtf8(utf8)) return utf8;
  return new TextDecoder("latin1")
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252.charAt(control.charCodeAt(0) - 0x80));
}

/** Whether decoded bytes were no text at all. */
export function isBinary(text: string): boolean {
  return text.includes("\0") || text.startsWith("%PDF-") || text.startsWith("PK\x03\x04");
}

function utf16Encoding(bytes: Uint8Array): string | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Unmarked, it shows by the zero half of each Latin letter.
  const start = bytes.subarray(0, 512);
  const zeros = (half: number): number =>
    start.filter((byte, index) => byte === 0 && index % 2 === half).length;
  if (zeros(1) > start.length / 4 && zeros(0) === 0) return "utf-16le";
  if (zeros(0) > start.length / 4 && zeros(1) === 0) return "utf-16be";
  return null;
}

/** A stray byte does not make a UTF-8 file a Windows one, and garble its other letters. */
function isMostlyValidUtf8(utf8: string): boolean {
  const broken = utf8.match(/\ufffd/g)?.length ?? 0;
  return broken === 0 || broken <= (utf8.match(/[\u0080-\ufffc]/g)?.length ?? 0);
}
