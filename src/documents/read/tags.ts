import { type ContentReference, contentId, type Tag } from "../facts.ts";
import { annotationId } from "./annotations.ts";
import { Dictionary } from "./objects.ts";

/** The standard structure types of PDF 1.7. */
const STANDARD =
  /^(Document|Part|Art|Sect|Div|BlockQuote|Caption|TOCI?|Index|NonStruct|Private|P|H[1-6]?|L|LI|Lbl|LBody|Table|T[RHD]|THead|TBody|TFoot|Span|Quote|Note|Reference|BibEntry|Code|Link|Annot|Ruby|R[BTP]|Warichu|W[TP]|Figure|Formula|Form)$/;
const ADDED_IN_PDF_2 = /^(DocumentFragment|Aside|Title|FENote|Sub|Em|Strong|Artifact|H\d+)$/;
const MATHML = "http://www.w3.org/1998/Math/MathML";
const MAX_DEPTH = 500;
const MAX_MAPPINGS = 20;

/** The structure tree. `pageNumbers` has each page's number under its object number. */
export function readTags(catalog: Dictionary, pageNumbers: Map<number, number>): Tag[] {
  const root = catalog.dictionary("StructTreeRoot");
  if (!root) return [];
  const seen = new Set([root.raw]);
  const pageOf = (owner: Dictionary | undefined, key: string = "Pg"): number | undefined =>
    pageNumbers.get(owner?.dictionary(key)?.objectNumber ?? 0);

  const readTag = (element: Dictionary, outerPage: number, depth: number): Tag[] => {
    if (seen.has(element.raw)) return [];
    if (depth > MAX_DEPTH) throw new Error(`its tags are nested more than ${MAX_DEPTH} deep`);
    seen.add(element.raw);
    const page = pageOf(element) ?? outerPage;
    const children = element.list("K").flatMap((child): (Tag | ContentReference)[] => {
      if (typeof child === "number") return [{ page, id: contentId(child, false) }];
      if (!(child instanceof Dictionary)) return [];
      if (child.has("S")) return readTag(child, page, depth + 1);
      const [number, object] = [child.number("MCID"), child.dictionary("Obj")];
      const at = pageOf(child) ?? pageOf(object, "P") ?? page;
      if (number !== undefined) return [{ page: at, id: contentId(number, child.has("Stm")) }];
      return object ? [{ page: at, id: annotationId(object) }] : [];
    });
    return [{ ...describe(element, root, page), children }];
  };
  return root.dictionaries("K").flatMap((element) => readTag(element, 1, 0));
}

function describe(element: Dictionary, root: Dictionary, page: number): Omit<Tag, "children"> {
  const type = element.name("S") ?? "";
  const role = roleOf(type, element.dictionary("NS"), root);
  const corners = role === "Figure" && attributeOwner(element, root, "BBox")?.list("BBox");
  return {
    type,
    role,
    objectNumber: element.objectNumber,
    alt: element.text("Alt"),
    actualText: element.text("ActualText"),
    language: element.text("Lang"),
    id: element.text("ID"),
    hasAssociatedFile: element.has("AF"),
    bounds: corners ? { page, corners: corners.map(Number) } : undefined,
    cell: role === "TH" || role === "TD" ? cellOf(element, root) : undefined,
  };
}

/** Follows the role maps: the file's own, or that of the type's namespace. */
function roleOf(
  written: string,
  firstNamespace: Dictionary | undefined,
  root: Dictionary,
): string | undefined {
  let [type, namespace] = [written, firstNamespace];
  for (let step = 0; step < MAX_MAPPINGS; step++) {
    if (namespace?.text("NS") === MATHML) return "MathML";
    const map = namespace?.dictionary("RoleMapNS") ?? root.dictionary("RoleMap");
    const [next, nextNamespace] = map?.list(type) ?? [];
    if (STANDARD.test(type)) return type;
    if (typeof next !== "string") return ADDED_IN_PDF_2.test(type) ? type : undefined;
    type = next;
    namespace = nextNamespace instanceof Dictionary ? nextNamespace : undefined;
  }
  return undefined;
}

function cellOf(element: Dictionary, root: Dictionary): Tag["cell"] {
  const holding = (key: string): Dictionary | undefined => attributeOwner(element, root, key);
  return {
    scope: holding("Scope")?.name("Scope"),
    headers: holding("Headers")?.list("Headers").map(String) ?? [],
    rowSpan: holding("RowSpan")?.number("RowSpan") ?? 1,
    colSpan: holding("ColSpan")?.number("ColSpan") ?? 1,
  };
}

/** The dictionary that gives an element this attribute. Its own come before those of its classes. */
function attributeOwner(
  element: Dictionary,
  root: Dictionary,
  key: string,
): Dictionary | undefined {
  const classes = root.dictionary("ClassMap");
  return [
    ...element.dictionaries("A"),
    ...element.list("C").flatMap((name) => classes?.dictionaries(String(name)) ?? []),
  ].find((each) => each.has(key));
}
