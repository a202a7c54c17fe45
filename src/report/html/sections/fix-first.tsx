import type { JSX } from "preact";
import { TOP_CAUSES } from "../../../analysis/causes/ranking.ts";
import { type Section, sectionOf } from "../../listing.ts";
import { FIX_FIRST_INTRO } from "../../overview/about.ts";
import { count, percent } from "../../wording.ts";
import { CausePlace, CauseTags, CauseTitle, causeName } from "../findings/heading.tsx";
import { Preview } from "../findings/picture.tsx";
import { Bar } from "../parts.tsx";

export function FixFirst({ failures }: { failures: Section }): JSX.Element {
  return (
    <>
      <p>{`${gainText(failures)} ${FIX_FIRST_INTRO}`}</p>
      <ol class="fixes">
        {failures.groups.slice(0, TOP_CAUSES).map((group) => (
          <li key={group.anchor}>
            <div>
              <a href={`#${group.anchor}`}>
                <CauseTitle group={group} />
              </a>
              <CausePlace group={group} />
              <CauseTags group={group}>
                <span>{causeName(group)}</span>
              </CauseTags>
            </div>
            <Preview group={group} />
            <div class={`share ${group.severity}`}>
              {`Removes ${percent(group.matching / failures.findings)}`}
              <Bar share={group.matching / failures.findings} />
            </div>
          </li>
        ))}
      </ol>
    </>
  );
}

/** "10 fixes remove 62% of the failures." */
export function gainText({ id, groups, findings }: Section): string {
  const top = sectionOf(id, groups.slice(0, TOP_CAUSES));
  return `${count(top.causes, "fix removes", "fixes remove")} ${percent(top.findings / findings)} of the failures.`;
}
