import type { Detector } from "../checks/language/detector.ts";
import type { RuleId } from "../rules/catalog/index.ts";
import { PDF_LAYOUT } from "../rules/catalog/pdf/layout.ts";
import { PDF_TAGS } from "../rules/catalog/pdf/tags.ts";
import type { Verdict } from "../rules/define-rule.ts";
import type { PdfDocument } from "./layout/document.ts";
import * as annotations from "./rules/annotations.ts";
import { contrast, enhancedContrast } from "./rules/contrast.ts";
import { untaggedTable } from "./rules/drawn-tables.ts";
import { figureAlt, poorFigureAlt } from "./rules/figures.ts";
import * as file from "./rules/file.ts";
import * as headings from "./rules/headings.ts";
import { hiddenPicture } from "./rules/hidden-pictures.ts";
import * as language from "./rules/language.ts";
import * as leftOut from "./rules/left-out.ts";
import { listStructure, untaggedList } from "./rules/lists.ts";
import type { PdfRule } from "./rules/pdf-rule.ts";
import { readingOrder } from "./rules/reading-order.ts";
import { tabOrder, unsetTabOrder } from "./rules/tab-order.ts";
import * as tables from "./rules/tables.ts";
import { unknownTag } from "./rules/tag-types.ts";
import { imageOnly, unmappedText } from "./rules/text.ts";
import type { Spot } from "./spot.ts";

const FOR_EVERY_FILE: PdfRule[] = [
  file.untagged,
  file.title,
  file.hiddenTitle,
  file.readingForbidden,
  file.bookmarks,
  file.dynamicForm,
  language.language,
  imageOnly,
  unmappedText,
  contrast,
  enhancedContrast,
];

/** On a file with no tags, each of these would only say so again. */
const FOR_TAGGED_FILES: PdfRule[] = [
  file.unvouchedTags,
  language.unknownPartLanguage,
  unknownTag,
  figureAlt,
  poorFigureAlt,
  tables.tableHeaders,
  tables.tableScope,
  tables.tableStructure,
  listStructure,
  headings.headingOrder,
  headings.emptyHeading,
  annotations.untaggedLink,
  annotations.linkName,
  annotations.untaggedField,
  annotations.fieldName,
  annotations.otherAnnotation,
  tabOrder,
  unsetTabOrder,
  leftOut.untaggedText,
  leftOut.textAsDecoration,
  leftOut.unmarkedDecoration,
  leftOut.taggedRunningHead,
  hiddenPicture,
  readingOrder,
  headings.untaggedHeading,
  headings.falseHeading,
  untaggedList,
  untaggedTable,
];

export interface Judgement {
  verdicts: Verdict<Spot>[];
  /** The rules that had nothing to go by, and so show nothing to be fixed. */
  skippedRules: RuleId[];
}

export function judgePdf(pdf: PdfDocument, detector: Detector): Judgement {
  const rules = [...FOR_EVERY_FILE, ...(pdf.isTagged ? FOR_TAGGED_FILES : [])];
  const verdicts = [
    ...rules.flatMap((rule) => rule(pdf)),
    ...language
      .findMismatches(pdf, detector)
      .flatMap((each) => [...language.wrongLanguage(each), ...language.wrongPartLanguage(each)]),
  ];
  return { verdicts, skippedRules: skippedIn(pdf) };
}

function skippedIn(pdf: PdfDocument): RuleId[] {
  const needTags = [...PDF_TAGS, ...PDF_LAYOUT].map(({ id }) => id);
  const hasText = pdf.pages.some(({ texts }) => texts.length > 0);
  const skipped: [boolean, RuleId[]][] = [
    [!pdf.isTagged, [...needTags, "pdf-part-language"]],
    [!hasText, ["pdf-contrast", "pdf-contrast-enhanced", "pdf-text-unmapped"]],
    [!hasText || !pdf.language, ["pdf-language-wrong"]],
    [!pdf.title, ["pdf-title-hidden"]],
  ];
  return skipped.flatMap(([isSkipped, ids]) => (isSkipped ? ids : []));
}
