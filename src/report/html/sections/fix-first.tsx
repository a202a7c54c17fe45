import type { JSX } from "preact";
import { reachText } from "../../describe.ts";
import { FIX_FIRST_INTRO } from "../../overview/about.ts";
import type { Summary } from "../../summary.ts";
import { count, percent } from "../../wording.ts";
import { Bar, SeverityBadge } from "../parts.tsx";

export function FixFirst({ summary }: { summary: Summary }): JSX.Element {
  const { topFixes, failures } = summary;
  const removed = topFixes.reduce((sum, fix) => sum + fix.instances, 0);
  const gain = `${count(topFixes.length, "fix removes", "fixes remove")} ${percent(removed / failures)}`;
  return (
    <>
      <p>{`${gain} of the failures. ${FIX_FIRST_INTRO}`}</p>
      <ol class="fixes">
        {topFixes.map((fix) => (
          <li key={fix.patternId}>
            <div>
              <a href={`#${fix.patternId}`}>
                {fix.title}
                <span class="visually-hidden">: </span>
                <span class="component">{fix.component}</span>
              </a>
              <div class="tags">
                <SeverityBadge severity={fix.severity} />{" "}
                {fix.pages > 1 && <span class="badge info">Template-level</span>}{" "}
                <span>{reachText(fix.instances, fix.pages)}</span>
              </div>
            </div>
            {fix.picture && (
              <div class="glimpse">
                <img src={`pictures/${fix.picture}`} alt="" />
              </div>
            )}
            <div class={`share ${fix.severity}`}>
              {`Removes ${percent(fix.share)}`}
              <Bar share={fix.share} />
            </div>
          </li>
        ))}
      </ol>
    </>
  );
}
