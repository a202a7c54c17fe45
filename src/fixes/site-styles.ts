import { parse, rgb } from "culori";
import { colourOf } from "../model/colour.ts";
import { groupBy } from "../model/group.ts";
import type { Utility } from "../model/utility-class.ts";
import type { Shade } from "./utilities/palette.ts";

const DARK_THEME =
  /\.(?:dark|dark-(?:mode|theme)|theme-dark)(?![\w\\-])|\[data-[\w-]*(?:theme|mode|scheme)[\w-]*=["']?dark["']?\]/g;
const COLOUR_VALUE = /(?:^|;)\s*(?:background-|border-)?color\s*:([^;!]+)/;

/** How a page's stylesheets are written, as far as a fix must fit in with that. */
export class SiteStyles {
  readonly usesTailwind: boolean;
  readonly usesDarkVariant: boolean;
  /** The class or attribute that turns the dark theme on, if no media query does. */
  readonly darkTheme: string | undefined;
  private readonly css: string;

  constructor(sheets: { text: string }[]) {
    this.css = sheets.map(({ text }) => text).join("\n");
    this.usesTailwind = /--tw-|tailwindcss v\d/.test(this.css);
    this.usesDarkVariant = this.css.includes(".dark\\:");
    const marks = [...groupBy(this.css.match(DARK_THEME) ?? [], (mark) => mark).values()];
    const [commonest] = marks.sort((a, b) => b.length - a.length);
    this.darkTheme = this.css.includes("prefers-color-scheme") ? undefined : commonest?.[0];
  }

  defines(className: string): boolean {
    const escaped = className.replace(/[^\w-]/g, "\\\\\\$&");
    return new RegExp(`\\.${escaped}(?![\\w\\\\-])`).test(this.css);
  }

  /** The steps of a colour class's scale that the sheets define. */
  shadesLike({ kind, value }: Utility): Shade[] {
    const hue = value.replace(/-\d+$/, "");
    if (hue === value) return [];
    const rules = new RegExp(`\\.${kind}-(${hue}-\\d+)\\s*\\{([^{}]*)\\}`, "g");
    return [...this.css.matchAll(rules)].flatMap(([, name = "", body = ""]) => {
      const written = COLOUR_VALUE.exec(body)?.[1]?.replace(/\s*[/,]\s*var\([^()]*\)/, "") ?? "";
      const colour = rgb(parse(this.withoutVariable(written.trim())));
      const bytes = colour && [colour.r, colour.g, colour.b].map(asByte);
      return bytes ? { name, colour: colourOf(bytes[0] ?? 0, bytes[1] ?? 0, bytes[2] ?? 0) } : [];
    });
  }

  private withoutVariable(value: string): string {
    const name = /^var\((--[\w-]+)\)$/.exec(value)?.[1];
    return (name && new RegExp(`${name}\\s*:([^;}]+)`).exec(this.css)?.[1]?.trim()) || value;
  }
}

function asByte(channel: number): number {
  return Math.min(255, Math.max(0, channel * 255));
}
