import type { Finding } from "../../model/report.ts";
import type { RuleInfo } from "../../model/rule.ts";
import { fixCaveat } from "../describe.ts";
import { type Block, codeBlock, paragraph, prose } from "./blocks.ts";

/** The change that was tried on this very element, or else the rule's advice and example. */
export function suggestedFix(rule: RuleInfo, { fix }: Pick<Finding, "fix">): Block[] {
  const advice = paragraph(prose(rule.fix));
  if (!fix) {
    return rule.example
      ? [advice, codeBlock(rule.example, rule.example.startsWith("<") ? "html" : "css")]
      : [advice];
  }
  return [
    advice,
    paragraph(fix.summary, " Before:"),
    codeBlock(fix.before, fix.language),
    paragraph("After:"),
    codeBlock(fix.after, fix.language),
    paragraph(fixCaveat(fix)),
  ];
}
