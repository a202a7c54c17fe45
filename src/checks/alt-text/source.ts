/** `-300x200`, `@2x`, `_thumb`, `-640w`: one picture in another size or theme. */
const VARIANT =
  /([-_@.](\d{2,4}x\d{2,4}|\dx|\d{3,4}w|w\d{3,4}|thumb(nail)?|small|medium|large|full|scaled|sm|md|lg|xl|mobile|desktop|light|dark))+$/i;
const VARIANT_FOLDER = /^(\d+x\d+|[swh]\d+|[wh]_\d+.*|thumb(nail)?s?|small|medium|large|full)$/i;
const VARIANT_PARAMETER =
  /^(w|h|width|height|size|s|q|quality|dpr|fit|crop|fm|format|auto|v|itok)$/i;

/** The last part of an image's address, as a person would type it. */
export function fileNameOf(source: string): string {
  const name = addressOf(source)?.pathname.split("/").at(-1) ?? "";
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

export function withoutExtension(fileName: string): string {
  return fileName.replace(/\.\w{2,4}$/, "");
}

/** The same for all sizes and formats of one picture. */
export function pictureKey(source: string): string {
  const url = addressOf(source);
  if (!url) return source;
  const folders = url.pathname.split("/").slice(0, -1);
  return [
    ...folders.filter((folder) => !VARIANT_FOLDER.test(folder)),
    withoutExtension(fileNameOf(source)).slice(-200).replace(VARIANT, ""),
    ...[...url.searchParams].filter(([name]) => !VARIANT_PARAMETER.test(name)),
  ].join("/");
}

/** Looks through resizing services, which take the picture's own address as a parameter. */
function addressOf(source: string): URL | null {
  const url = URL.parse(source);
  if (!url?.protocol.startsWith("http")) return null;
  const inner = url.searchParams.get("url");
  return inner ? URL.parse(inner, url.href) : url;
}
