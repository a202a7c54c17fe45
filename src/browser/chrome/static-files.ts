import { changesSomething } from "../../discover/risky.ts";

const SCRIPT = /\.[cm]?[jt]sx?$/i;
const STYLESHEET = /\.css$/i;
const FONT = /\.(woff2?|[ot]tf|eot)$/i;
const IMAGE = /\.(a?png|jpe?g|gif|webp|avif|svg|ico|bmp)$/i;
const ICON = /\.svg$/i;
const DATA = /\.((geo|topo)?json|xml|html?|txt|md|[ct]sv|ya?ml|vtt|wasm|pbf)$/i;

/** Such as `v=4.7.0`, `_=1767225600` or a bare hash. */
const VERSION = /^((v|ver|version|rev|hash|build|cb|dpl)=|(_|t|ts)=(?=\d{6})|)(?=.*\d)[\w.~-]+$/i;
/** An image service takes the file's name or the wanted size in the query. */
const RESIZED_IMAGE = /\.(png|jpe?g|gif|webp|avif|svg)([?&/]|$)|[?&](w|width|h|height)=\d/i;

/**
 * Whether a GET asks for a file, and so cannot change anything. An image must also be on show, since
 * the others are beacons. If it has more of a query than a version, it must take up room too.
 */
export function judgeAsFile(url: URL, resourceType: string): "yes" | "no" | ImageCondition {
  const { pathname, search } = url;
  const isPlain = search.slice(1).split("&").every(isVersion);
  const is = (...types: RegExp[]): boolean => isPlain && types.some((type) => type.test(pathname));
  switch (resourceType) {
    case "Image":
      if (is(IMAGE)) return "if shown";
      return RESIZED_IMAGE.test(pathname + search) ? "if shown with a size" : "no";
    case "XHR":
    case "Fetch": {
      const isData = is(DATA, SCRIPT, STYLESHEET) && !changesSomething(url.href);
      return isData || is(ICON, FONT) ? "yes" : "no";
    }
    case "Script":
    case "Stylesheet":
    case "Font":
    // A worker's script, or a file that is fetched ahead.
    case "Other":
      return is(SCRIPT, STYLESHEET, FONT) ? "yes" : "no";
    default:
      return "no";
  }
}

type ImageCondition = "if shown" | "if shown with a size";

function isVersion(parameter: string): boolean {
  return parameter === "" || VERSION.test(parameter);
}
