import type { JSX } from "preact";
import { altText, draftCaveat, IMAGES_INTRO, type ImageRow } from "../../overview/images.ts";
import { capitalise, count, number } from "../../wording.ts";
import { Table } from "../table.tsx";

const MOST_ROWS = 300;

export function AltText({ rows }: { rows: ImageRow[] }): JSX.Element {
  const drafted = rows.some(({ draft }) => draft);
  const columns = ["Image", "Current text", "Role", "Problem", ...(drafted ? ["Draft"] : [])];
  return (
    <>
      <p>{IMAGES_INTRO}</p>
      <Table caption="Images to review" columns={columns}>
        {rows.slice(0, MOST_ROWS).map(({ instance, thumbnail, draft, ...row }) => (
          <tr key={instance.anchor}>
            <th scope="row" class="thumbnail">
              {thumbnail && (
                <img src={`pictures/${thumbnail}`} alt={instance.component} loading="lazy" />
              )}
              <a href={`#${instance.anchor}`}>{instance.instanceId}</a>
              {row.pages > 1 && <div class="muted">{`On ${count(row.pages, "page")}`}</div>}
            </th>
            <td class="prose">{altText(row.text)}</td>
            <td>{capitalise(row.role)}</td>
            <td class="prose">
              {row.problem}
              <div class="muted">{row.detail}</div>
            </td>
            {drafted && (
              <td class="prose">
                {draft && (
                  <>
                    <div>{altText(draft.text)}</div>
                    {draft.longText && <div>{draft.longText}</div>}
                    <div class="muted">{draftCaveat(draft)}</div>
                  </>
                )}
              </td>
            )}
          </tr>
        ))}
      </Table>
      {rows.length > MOST_ROWS && (
        <p>{`These are the first ${MOST_ROWS} of ${number(rows.length)} images. The rest are among the findings.`}</p>
      )}
    </>
  );
}
