import type { EngineId } from "../../src/model/vocabulary.ts";

export interface Failure {
  /** The engine's own id for the rule. */
  rule: string;
  /** As `positionsOf` writes it. */
  element: string;
}

/** Something that audits pages with one engine. */
export interface Runner {
  audit(url: string): Promise<Failure[]>;
  close(): Promise<void>;
}

/** The runner that an engine's own authors publish. */
export interface Reference extends Runner {
  /** Every rule that it knows, whether we run it or not. */
  rules: string[];
}

/** What both sides are given alike. */
export interface Conditions {
  executablePath: string;
  args: string[];
  viewport: { width: number; height: number };
  runs(engine: EngineId, rule: string): boolean;
}

/**
 * Runs in the page. Each tool names elements in a way of its own, by selector or by XPath, so all
 * are turned into one form: `/html[1]/body[1]/p[2]`. A name that does not single out one element is
 * kept as it is, and so shows as a difference.
 */
export function positionsOf(failures: Failure[]): Failure[] {
  return failures.map(({ rule, element: name }) => {
    const matches: Element[] = [];
    if (name.startsWith("/")) {
      const found = document.evaluate(name, document);
      for (let node = found.iterateNext(); node; node = found.iterateNext()) {
        matches.push(node as Element);
      }
    } else {
      matches.push(...document.querySelectorAll(name));
    }
    if (matches.length !== 1) return { rule, element: `${name} (${matches.length} matches)` };
    let element = "";
    for (let step = matches[0] ?? null; step; step = step.parentElement) {
      const { localName, parentNode } = step;
      const kin = [...(parentNode?.children ?? [])].filter((each) => each.localName === localName);
      element = `/${localName.toLowerCase()}[${kin.indexOf(step) + 1}]${element}`;
    }
    return { rule, element };
  });
}
