import type { Origin } from "../model/evidence.ts";
import type { Finding } from "../model/report.ts";
import type { SourceFile } from "./files.ts";
import { SourceText } from "./text.ts";

const SETTINGS = /(^|\/)[\w.-]*config\.\w+$/;

/** For a colour that a highlighter wrote: the settings that choose its theme, which it names on the `<pre>`. */
export function themeSettingsOf({ declaration, path }: Finding, files: SourceFile[]): Origin[] {
  const theme = declaration?.selector === "" && />pre\.([a-z-]+)>/.exec(path)?.[1];
  if (!theme) return [];
  const choice = new RegExp(`\\b(theme|light|dark)\\s*:\\s*["']${theme}["']`, "g");
  return files
    .filter(({ inSource }) => SETTINGS.test(inSource))
    .flatMap((file) => {
      const source = SourceText.read(file);
      return source
        ? [...source.text.matchAll(choice)].map(({ index }) => source.originAt(index))
        : [];
    });
}
