import type { JSX } from "preact";
import { pictureUrl } from "../../../analysis/pictures.ts";
import { clip } from "../../../model/clip.ts";
import { altText, draftCaveat, IMAGES_INTRO, type ImageRow } from "../../overview/images.ts";
import { capitalise, count, number } from "../../wording.ts";
import { WebLink } from "../parts.tsx";
import { Table } from "../table.tsx";

export const ROWS_AT_FIRST = 10;
const MOST_WITHOUT_SCRIPT = 300;

/** The table as it reads without a script. The script adds the fields for an editor's wording. */
export function AltText({ rows }: { rows: ImageRow[] }): JSX.Element {
  const rest = rows.slice(ROWS_AT_FIRST, MOST_WITHOUT_SCRIPT);
  return (
    <>
      <p>{IMAGES_INTRO}</p>
      <div id="alt-editor" />
      <div id="alt-table">
        <ImageTable rows={rows.slice(0, ROWS_AT_FIRST)} />
      </div>
      <div id="alt-end">
        {rest.length > 0 && (
          <details>
            <summary>{count(rest.length, "more image")}</summary>
            <ImageTable rows={rest} caption="Images to review, continued" />
          </details>
        )}
        {rows.length > MOST_WITHOUT_SCRIPT && (
          <p>{`These are the first ${MOST_WITHOUT_SCRIPT} of ${number(rows.length)} images. The rest are among the findings.`}</p>
        )}
      </div>
    </>
  );
}

interface ImageTableProps {
  rows: ImageRow[];
  caption?: string;
  fieldsFor?(row: ImageRow): JSX.Element;
}

export function ImageTable({ rows, caption, fieldsFor }: ImageTableProps): JSX.Element {
  const hasNewText = fieldsFor !== undefined || rows.some(({ draft }) => draft);
  const columns = ["Image", "Problem", ...(hasNewText ? ["New text"] : [])];
  return (
    <Table caption={caption ?? "Images to review"} columns={columns}>
      {rows.map((row) => (
        <tr key={row.key}>
          <th scope="row" class="thumbnail">
            <Picture row={row} />
          </th>
          <td class="prose">
            <strong>{row.problem}</strong>
            <div class="muted">{row.detail}</div>
            <div>{`Current text: ${altText(row.text)}`}</div>
            <div>{`Role: ${capitalise(row.role)}`}</div>
          </td>
          {hasNewText && (
            <td class="prose wording">
              <ModelDraft row={row} />
              {fieldsFor?.(row)}
            </td>
          )}
        </tr>
      ))}
    </Table>
  );
}

/** What an editor would call the image: the name of its file, or else what and where it is. */
export function nameOf({ address, instance }: ImageRow): string {
  const file = address.startsWith("data:") ? "" : address.split(/[?#]/)[0]?.split("/").at(-1);
  return clip(file || instance.component, 60);
}

function Picture({ row }: { row: ImageRow }): JSX.Element {
  const { instance, thumbnail, pages } = row;
  const path = instance.url.replace(/^\w+:\/\/[^/]*/, "") || "/";
  return (
    <>
      {thumbnail && <img src={pictureUrl(thumbnail)} alt={instance.component} loading="lazy" />}
      <div>{nameOf(row)}</div>
      <div>
        <a href={`#${instance.anchor}`}>{instance.instanceId}</a>
      </div>
      <div class="muted">
        <WebLink url={instance.url} text={`Page ${clip(path, 60)}`} />
        {pages > 1 && ` and ${count(pages - 1, "other")}`}
      </div>
    </>
  );
}

function ModelDraft({ row: { draft, instance } }: { row: ImageRow }): JSX.Element | null {
  if (!draft) return null;
  return (
    <div class="draft" id={`draft-${instance.anchor}`}>
      <div>{`Draft: ${altText(draft.text)}`}</div>
      {draft.longText && <div>{draft.longText}</div>}
      <div class="muted">{draftCaveat(draft)}</div>
    </div>
  );
}
