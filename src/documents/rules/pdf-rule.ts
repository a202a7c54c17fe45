import type { Rule } from "../../rules/define-rule.ts";
import type { PdfDocument } from "../layout/document.ts";
import type { Spot } from "../spot.ts";

/** A rule looks at all the pages that were read, so it says nothing of what passes. */
export type PdfRule = Rule<PdfDocument, Spot>;
