import { askOnce, fail, pass, type Ruling } from "./ruling.ts";

/** These read the text of the element that they name. */
const READS_TEXT = /^aria-(labelledby|describedby|errormessage)$/;

export interface DuplicateId {
  id: string;
  /** Whether this is the element that Chrome finds by the id. */
  isFirst: boolean;
  /** The text of each element that has the id, in order. */
  texts: string[];
  /** Those in rendered content. `nearest` are the positions in `texts` of the elements that lie closest. */
  references: { attribute: string; nearest: number[] }[];
}

/** A repeated id does harm where a reference was meant for another element than the first. */
export function judgeDuplicateId({ id, isFirst, texts, references }: DuplicateId): Ruling {
  const doubtful = references.filter(({ attribute, nearest }) =>
    nearest.some((at) => (READS_TEXT.test(attribute) ? texts[at] !== texts[0] : at > 0)),
  );
  if (doubtful.length === 0) return pass("referencesHold", { id });
  const wrong = doubtful.find(
    ({ attribute, nearest }) =>
      !nearest.includes(0) && (attribute === "for" || READS_TEXT.test(attribute)),
  );
  if (!wrong || !isFirst) return askOnce(id);
  const values = { id, count: texts.length, attribute: wrong.attribute };
  return { ...askOnce(id), ...fail("wrongReference", values) };
}
