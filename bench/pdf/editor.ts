import { PDF, PdfArray, PdfDict, PdfName, type PdfObject, PdfRef, PdfStream } from "@libpdf/core";

/** Edits a PDF's objects, as a person with a tag editor would. */
export class Editor {
  readonly file: PDF;
  readonly catalog: PdfDict;
  private readonly parents = new Map<PdfDict, PdfDict>();

  static async open(bytes: Uint8Array): Promise<Editor> {
    return new Editor(await PDF.load(bytes));
  }

  private constructor(file: PDF) {
    this.file = file;
    this.catalog = file.getCatalog();
    this.visit(this.dictionary(this.catalog.get("StructTreeRoot")));
  }

  /** The tags of a standard type, in reading order. */
  tags(role: string): PdfDict[] {
    const map = this.dictionary(this.catalog.get("StructTreeRoot")).get("RoleMap");
    return [...this.parents.keys()].filter((tag) => {
      const type = tag.getName("S")?.value ?? "";
      return ((map && this.dictionary(map).getName(type)?.value) ?? type) === role;
    });
  }

  /** Throws if there is none, so that no fault goes unplanted. */
  tag(role: string, index: number = 0): PdfDict {
    const tag = this.tags(role).at(index);
    if (!tag) throw new NothingToEdit(`no ${role} tag`);
    return tag;
  }

  retag(tags: PdfDict[], type: string): void {
    for (const tag of tags) tag.set("S", PdfName.of(type));
  }

  childrenOf(tag: PdfDict): PdfObject[] {
    const children = tag.get("K", (ref) => this.file.getObject(ref));
    return children instanceof PdfArray ? children.toArray() : [tag.get("K") ?? []].flat();
  }

  remove(tag: PdfDict): void {
    this.replace(tag, []);
  }

  /** Puts its children in its place. */
  unwrap(tag: PdfDict): void {
    this.replace(tag, this.childrenOf(tag));
  }

  swap(one: PdfDict, other: PdfDict): void {
    const [held, ...refs] = [new PdfDict(), this.refOf(one), this.refOf(other)];
    this.parents.set(held, this.parents.get(one) ?? held);
    this.replace(one, [held]);
    this.replace(other, refs.slice(0, 1));
    this.replace(held, refs.slice(1));
  }

  annotations(type: string): PdfDict[] {
    const all = this.pages().flatMap((page) =>
      this.annotationsOn(page).map((each) => this.dictionary(each)),
    );
    const found = all.filter((each) => each.getName("Subtype")?.value === type);
    if (found.length === 0) throw new NothingToEdit(`no ${type} annotation`);
    return found;
  }

  annotationsOn(page: PdfDict): PdfObject[] {
    return page.getArray("Annots", (ref) => this.file.getObject(ref))?.toArray() ?? [];
  }

  /** Takes the references to annotations out of these tags, and leaves their text. */
  untagAnnotations(tags: PdfDict[]): void {
    const isAnnotation = (child: PdfObject): boolean => this.dictionary(child).has("Obj");
    if (!tags.some((tag) => this.childrenOf(tag).some(isAnnotation)))
      throw new NothingToEdit("no tagged annotation");
    for (const tag of tags)
      tag.set("K", new PdfArray(this.childrenOf(tag).filter((child) => !isAnnotation(child))));
  }

  /** Marks all that a tag holds as an artifact, in its page's content. */
  markAsArtifact(tag: PdfDict): void {
    for (const child of this.childrenOf(tag)) {
      if (this.dictionary(child).has("S")) this.markAsArtifact(this.dictionary(child));
      const id =
        child.type === "number" ? child.value : this.dictionary(child).getNumber("MCID")?.value;
      if (id === undefined) continue;
      const page = this.dictionary(this.dictionary(child).get("Pg") ?? tag.get("Pg"));
      const stream = this.dictionary(page.get("Contents"));
      if (!(stream instanceof PdfStream)) throw new Error("The page has several content streams.");
      const mark = new RegExp(`/[\\w#]+\\s*<<\\s*/MCID ${id}\\s*>>\\s*BDC`);
      const content = Buffer.from(stream.getDecodedData())
        .toString("latin1")
        .replace(mark, "/Artifact BMC");
      page.set("Contents", this.file.createStream({}, Buffer.from(content, "latin1")));
    }
    this.remove(tag);
  }

  pages(): PdfDict[] {
    return this.file.context.pages.getPages().map((ref) => this.dictionary(ref));
  }

  /** An empty one for anything else. */
  dictionary(value: PdfObject | undefined): PdfDict {
    const found = value instanceof PdfRef ? this.file.getObject(value) : value;
    return found instanceof PdfDict ? found : new PdfDict();
  }

  private refOf(tag: PdfDict): PdfObject {
    return this.file.context.getRef(tag) ?? tag;
  }

  private replace(tag: PdfDict, by: PdfObject[]): void {
    const parent = this.parents.get(tag) ?? new PdfDict();
    const children = this.childrenOf(parent).flatMap((child) =>
      this.dictionary(child) === tag ? by : child,
    );
    parent.set("K", new PdfArray(children));
  }

  private visit(parent: PdfDict): void {
    for (const child of this.childrenOf(parent).map((each) => this.dictionary(each))) {
      if (!child.has("S")) continue;
      this.parents.set(child, parent);
      this.visit(child);
    }
  }
}

/** The producer makes no such thing, as Chrome makes no form fields. */
export class NothingToEdit extends Error {}
