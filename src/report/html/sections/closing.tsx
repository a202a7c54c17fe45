import type { JSX } from "preact";
import type { Report } from "../../../model/report.ts";
import { factsOf } from "../../overview/about.ts";
import { Fact } from "../parts.tsx";

export function About({ report }: { report: Report }): JSX.Element {
  return (
    <dl class="facts card">
      {factsOf(report).map(([name, value]) => (
        <Fact key={name} name={name}>
          {value}
        </Fact>
      ))}
    </dl>
  );
}
