import type { JSX } from "preact";
import { reachText } from "../../describe.ts";
import type { OverruledRow } from "../../overview/overruled.ts";
import { clip } from "../../plain-text.ts";
import { number } from "../../wording.ts";
import { WebLink } from "../parts.tsx";

const MOST_ROWS = 200;

export function OverruledList({
  intro,
  rows,
}: {
  intro: string;
  rows: OverruledRow[];
}): JSX.Element {
  const rest = rows.length - MOST_ROWS;
  return (
    <>
      <p>{intro}</p>
      {rows.length > 0 && (
        <details>
          <summary>What was overruled, and why</summary>
          <ul class="overruled card">
            {rows.slice(0, MOST_ROWS).map(({ example, title, engines, instances, pages }) => (
              <li key={example.fingerprint}>
                <strong>{`${title}: ${example.component}.`}</strong>
                {` ${example.reason} Failed by ${engines}; ${reachText(instances, pages)}, such as `}
                <code>{clip(example.html, 160)}</code>
                {" on "}
                <WebLink url={example.url} />
              </li>
            ))}
          </ul>
          {rest > 0 && <p>{`${number(rest)} more are in report.json.`}</p>}
        </details>
      )}
    </>
  );
}
