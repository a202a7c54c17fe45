import type { Finding } from "../model/report.ts";

export interface Origin {
  /** Relative to the folder that the scan ran in. */
  file: string;
  line: number;
}

/** The one place in the source that wrote a finding, if the scan traced it. */
export function originOf(finding: Finding & { origin?: Origin }): Origin | undefined {
  return finding.origin;
}
