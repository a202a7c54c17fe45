import { constants, inflateSync } from "node:zlib";
import { type PDF, PdfArray, PdfDict, type PdfObject, PdfRef, PdfStream } from "@libpdf/core";

/** A dictionary of the file. A value of the wrong type counts as missing. */
export class Dictionary {
  /** The same for each reference to it, which shows up loops. */
  readonly raw: PdfDict;
  readonly objectNumber: number | undefined;
  private readonly file: PDF;

  constructor(file: PDF, raw: PdfDict, objectNumber?: number) {
    this.file = file;
    this.raw = raw;
    this.objectNumber = objectNumber;
  }

  has(key: string): boolean {
    return this.raw.has(key);
  }

  name(key: string): string | undefined {
    const value = this.get(key);
    return value?.type === "name" ? value.value : undefined;
  }

  number(key: string): number | undefined {
    const value = this.get(key);
    return value?.type === "number" ? value.value : undefined;
  }

  isTrue(key: string): boolean {
    const value = this.get(key);
    return value?.type === "bool" && value.value;
  }

  text(key: string): string | undefined {
    const value = this.get(key);
    // Word ends some of its strings with a null.
    return value?.type === "string" ? value.asString().replaceAll("\0", "") : undefined;
  }

  dictionary(key: string): Dictionary | undefined {
    return this.dictionaries(key)[0];
  }

  dictionaries(key: string): Dictionary[] {
    return this.list(key).filter((item) => item instanceof Dictionary);
  }

  /** The items of an array. A single value is a list of one. */
  list(key: string): (Dictionary | number | string)[] {
    const [written, value] = [this.raw.get(key), this.get(key)];
    const items = value instanceof PdfArray ? value.toArray() : written ? [written] : [];
    return items.flatMap((item): (Dictionary | number | string)[] => {
      const found = this.resolve(item);
      const objectNumber = item instanceof PdfRef ? item.objectNumber : undefined;
      if (found instanceof PdfDict) return [new Dictionary(this.file, found, objectNumber)];
      if (found?.type === "number" || found?.type === "name") return [found.value];
      return found?.type === "string" ? [found.asString()] : [];
    });
  }

  /** The content of a stream, as UTF-8. */
  streamText(): string {
    return this.raw instanceof PdfStream ? new TextDecoder().decode(this.raw.getDecodedData()) : "";
  }

  /** Both parsers silently keep what they could unpack of a stream, so zlib is asked. */
  isDamagedStream(): boolean {
    if (!(this.raw instanceof PdfStream) || this.list("Filter")[0] !== "FlateDecode") return false;
    try {
      inflateSync(this.raw.data, { finishFlush: constants.Z_SYNC_FLUSH });
      return false;
    } catch {
      return true;
    }
  }

  private get(key: string): PdfObject | undefined {
    return this.resolve(this.raw.get(key));
  }

  private resolve(value: PdfObject | undefined): PdfObject | undefined {
    return value instanceof PdfRef ? (this.file.getObject(value) ?? undefined) : value;
  }
}
