import type { JSX } from "preact";
import type { ImageRow } from "../../overview/images.ts";
import { nameOf } from "../sections/alt-text.tsx";
import { announce } from "./dom.ts";
import type { Wording } from "./wordings.ts";

interface WordingFieldsProps {
  row: ImageRow;
  wording: Wording;
  onChange(wording: Wording): void;
}

export function WordingFields({ row, wording, onChange }: WordingFieldsProps): JSX.Element {
  const { draft, instance } = row;
  // As decoration, an image that is all there is in a link or button would leave that with no name.
  const namesControl = row.role === "functional";
  const subject = <span class="visually-hidden">{`: ${nameOf(row)}, ${instance.instanceId}`}</span>;
  const takeDraft = (text: string): void => {
    onChange({ text: text || wording.text, isDecoration: text === "" });
    announce(text ? `The text is now: ${text}` : "The image is now marked as decoration.");
  };
  return (
    <>
      <label for={fieldId(row)}>
        {namesControl ? "Where it leads, or what it does" : "What it tells the reader"}
        {subject}
      </label>
      <textarea
        id={fieldId(row)}
        rows={2}
        autocomplete="off"
        value={wording.text}
        disabled={wording.isDecoration}
        aria-describedby={draft && `draft-${instance.anchor}`}
        onInput={({ currentTarget }) =>
          onChange({ text: currentTarget.value, isDecoration: false })
        }
      />
      <div class="choices">
        {!namesControl && (
          <label class="choice">
            <input
              type="checkbox"
              autocomplete="off"
              checked={wording.isDecoration}
              onChange={({ currentTarget }) =>
                onChange({ ...wording, isDecoration: currentTarget.checked })
              }
            />
            <span>It is decoration{subject}</span>
          </label>
        )}
        {draft && (draft.text || !namesControl) && (
          <button type="button" onClick={() => takeDraft(draft.text)}>
            Use the draft{subject}
          </button>
        )}
      </div>
    </>
  );
}

export function fieldId({ instance }: ImageRow): string {
  return `wording-${instance.anchor}`;
}
