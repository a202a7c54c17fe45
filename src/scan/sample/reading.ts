import type { TreeNode } from "../../browser/frames/accessibility-tree.ts";
import { clip } from "../../model/clip.ts";
import type { Sample } from "../../model/sample.ts";

type Line = Sample["reading"][number];

const LONGEST_LINE = 200;
/** A screen reader says their name, and not what they hold. That keeps a field's value out too. */
const WHOLE =
  /^(heading|link|button|img|checkbox|radio|switch|textbox|searchbox|combobox|listbox|slider|spinbutton|tab|menuitem\w*|treeitem|DisclosureTriangle\w*|Iframe|Video|Audio|Date|DateTime|InputTime|ColorWell)$/;
/** It says that one of these begins. */
const GROUP =
  /^(banner|navigation|main|complementary|contentinfo|search|form|region|dialog|alertdialog|alert|list|table|grid|row|figure|tablist|radiogroup|menu|tree)$/;
const INLINE = /^(StaticText|strong|emphasis|code|mark|time|subscript|superscript|Abbr)$/;

/** The tree as the lines that a screen reader reads out, one after another. */
export function readingOf(root: TreeNode): Pick<Sample, "reading" | "headings"> {
  const reading: Line[] = [];
  const headings: Sample["headings"] = [];
  let text: Line | undefined;
  const visit = (node: TreeNode): void => {
    const role = node.ignored ? "" : node.role;
    // An icon font's glyphs are not spoken.
    const name = clip(node.name.replace(/\p{Co}/gu, "").trim(), LONGEST_LINE);
    if (role === "StaticText") {
      if (!name) return;
      if (text) text.name = clip(`${text.name} ${name}`, LONGEST_LINE);
      else {
        text = { role: "", name };
        reading.push(text);
      }
      return;
    }
    const endsText = role !== "" && !INLINE.test(role);
    if (endsText) text = undefined;
    const level = Number(node.properties.get("level") ?? 2);
    if (role === "heading") headings.push({ level, name });
    if (WHOLE.test(role) || GROUP.test(role) || (role === "group" && name)) {
      reading.push({ role: role === "heading" ? `heading ${level}` : spoken(node), name });
    }
    // A card is often one link round a heading.
    if (role === "link")
      headings.push(...node.children.flatMap((each) => readingOf(each).headings));
    if (!WHOLE.test(role)) node.children.forEach(visit);
    if (endsText) text = undefined;
  };
  visit(root);
  return { reading, headings };
}

function spoken({ role, properties }: TreeNode): string {
  const states = ["expanded", "checked", "pressed", "selected", "required", "disabled"].flatMap(
    (state) => {
      const value = `${properties.get(state)}`;
      if (value === "true") return state;
      return value === "false" && /expanded|checked|pressed/.test(state) ? `not ${state}` : [];
    },
  );
  const word = role.replace(/^img$/, "image").replace(/^DisclosureTriangle\w*/, "button");
  return [word.toLowerCase(), ...states].join(", ");
}
