import type { HeaderLink } from "./layout.tsx";

/** How a report fits into the place where it is published. */
export interface Setting {
  links?: HeaderLink[];
  /** The issue that asked for the scan, where a comment can store answers. */
  issueUrl?: string;
  /** Where a picture lies, as seen from the report. By default, in `pictures/` beside it. */
  picturePath?(name: string): string;
  /** The formats that hold every finding are published with gzip. */
  compressed?: boolean;
}

export function publishedName(file: string, compressed = false): string {
  return compressed && /^report\.(csv|json|sarif|earl\.jsonld)$/.test(file) ? `${file}.gz` : file;
}
