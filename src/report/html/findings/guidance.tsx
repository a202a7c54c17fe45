import type { JSX } from "preact";
import { distinct, groupBy } from "../../../model/group.ts";
import {
  declarationPlace,
  declarationText,
  disabilityGroupsOf,
  needsText,
  passingText,
  placeText,
  recheckText,
} from "../../describe.ts";
import type { Group, ListedRule } from "../../listing.ts";
import { SECTIONS } from "../../sections.ts";
import { capitalise, count, number } from "../../wording.ts";
import { queryOf } from "../filters/filters.ts";
import { Code, CriterionLink, Fact, Prose, WebLink } from "../parts.tsx";

const MOST_NAMES = 5;

/** What holds for a whole cause: the edit, and whom the fault hinders. */
export function Guidance({ group }: { group: Group }): JSX.Element {
  const { section, instances } = group;
  const [{ rule, declaration, pattern, fix }] = instances;
  const passing = passingText(group);
  const recheck = recheckText(instances[0]);
  const others = distinct(instances.map((each) => each.rule.title)).slice(1);
  return (
    <>
      <h4>{section === "review" ? "The edit, if it fails" : "The edit"}</h4>
      <dl class="facts">
        <Fact name="Fault">{section === "review" && rule.title}</Fact>
        <Fact name="Declaration">
          {declaration && (
            <>
              <code>{declarationText(declaration)}</code>
              {" in "}
              <WebLink url={declaration.url} text={declarationPlace(declaration)} />
            </>
          )}
        </Fact>
        <Fact name="Passing colour">{passing && <Prose text={passing} />}</Fact>
        <Fact name="File">{placeText(group) && <code>{placeText(group)}</code>}</Fact>
        <Fact name="How to fix">
          <Prose text={rule.fix} />
          {rule.example && !fix && !passing && <Code text={rule.example} />}
        </Fact>
        <Fact name="Is it fixed?">{recheck && <code>{recheck}</code>}</Fact>
        <Fact name="Elements">{group.isVaried && !declaration && elementsText(group)}</Fact>
        <Fact name="It also removes">{others.join("; ")}</Fact>
        <Fact name="Why it matters">{rule.why && <Prose text={rule.why} />}</Fact>
        <Fact name="Who is affected">{rule.needs.length > 0 && <Audience rule={rule} />}</Fact>
        <Fact name="WCAG">
          {rule.wcag.length > 0 &&
            rule.wcag.map((criterion, index) => [
              index > 0 && ", ",
              <CriterionLink key={criterion.sc} criterion={criterion} />,
            ])}
        </Fact>
        <Fact name="Severity raised">{pattern.escalation}</Fact>
        <Fact name="See also">
          {(group.related ?? group.movedAway) && <Related group={group} />}
        </Fact>
      </dl>
    </>
  );
}

/** The names that its instances go by, the commonest first. */
function elementsText({ instances }: Group): string {
  const names = [...groupBy(instances, ({ component }) => component)]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([name, { length }]) => `${name} (${number(length)})`);
  const rest = names.length - MOST_NAMES;
  return [...names.slice(0, MOST_NAMES), ...(rest > 0 ? [`and ${count(rest, "other")}`] : [])].join(
    "; ",
  );
}

function Audience({ rule }: { rule: ListedRule }): JSX.Element {
  return (
    <>
      {disabilityGroupsOf(rule).map((name) => [
        <span key={name} class="badge">
          {capitalise(name)}
        </span>,
        " ",
      ])}
      {needsText(rule)}
    </>
  );
}

function Related({ group: { id, related = [], movedAway } }: { group: Group }): JSX.Element {
  return (
    <>
      {related.map(({ anchor, section }) => (
        <div key={anchor}>
          <a href={`#${anchor}`}>{`More findings of ${id}, under “${SECTIONS[section].title}”`}</a>
        </div>
      ))}
      {movedAway && (
        <div>
          <a href={`${queryOf({ q: [id] })}#findings`}>
            {`${count(movedAway, "more finding")} of ${id}, each listed with its own image or icon`}
          </a>
        </div>
      )}
    </>
  );
}
