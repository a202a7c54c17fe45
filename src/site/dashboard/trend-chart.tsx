import type { JSX } from "preact";
import { count, day, number } from "../../report/wording.ts";
import { isIncomplete } from "../counts.tsx";
import type { ScanRecord } from "../record.ts";

const MOST_BARS = 16;
const FEWEST_SLOTS = 6;

// Across in percentages and down in pixels, so that text keeps its size on a narrow screen.
const LEFT = 16;
const TOP = 16;
const BASE = 136;
const HEIGHT = 176;

/** Failures that were not rechecked stay in the bar, so an outage never looks like progress. */
export function TrendChart({ history }: { history: [ScanRecord, ...ScanRecord[]] }): JSX.Element {
  const [last] = history;
  const scans = history.slice(0, MOST_BARS).reverse();
  const [first = last] = scans;
  const top = roundUp(Math.max(...scans.map(knownFailures)));
  const slot = (100 - LEFT) / scans.length;
  const width = Math.min(slot, (100 - LEFT) / FEWEST_SLOTS) * 0.7;
  const y = (value: number): number => round(BASE - ((BASE - TOP) * value) / top);
  return (
    <figure class="trend">
      <figcaption>
        Failures {scans.length > 1 ? `in the last ${scans.length} scans` : "in the first scan"}
      </figcaption>
      <svg width="100%" height={HEIGHT} role="img" aria-label={describe(scans, first, last)}>
        {[0, top / 2, top].map((value) => (
          <g key={value}>
            <line class="grid" x1={`${LEFT}%`} x2="100%" y1={y(value)} y2={y(value)} />
            <text x={`${LEFT - 2}%`} y={y(value) + 4} text-anchor="end">
              {value < 10_000 ? number(value) : `${value / 1000}k`}
            </text>
          </g>
        ))}
        {scans.map((scan, index) => (
          <Bar key={scan.id} scan={scan} centre={LEFT + slot * (index + 0.5)} width={width} y={y} />
        ))}
        {first !== last && (
          <text x={`${LEFT}%`} y={HEIGHT - 6}>
            {shortDay(first)}
          </text>
        )}
        <text
          x={first === last ? `${LEFT + slot / 2}%` : "100%"}
          y={HEIGHT - 6}
          text-anchor={first === last ? "middle" : "end"}
        >
          {shortDay(last)}
        </text>
      </svg>
      <Legend scans={scans} />
    </figure>
  );
}

interface BarProps {
  scan: ScanRecord;
  centre: number;
  width: number;
  y(value: number): number;
}

function Bar({ scan, centre, width, y }: BarProps): JSX.Element {
  const across = { x: `${round(centre - width / 2)}%`, width: `${round(width)}%` };
  const [found, known] = [y(scan.summary.failures), y(knownFailures(scan))];
  return (
    <g>
      <rect class="found" {...across} y={found} height={round(BASE - found)} />
      {scan.summary.notRechecked > 0 && (
        <rect class="carried" {...across} y={known} height={round(found - known)} />
      )}
      {isIncomplete(scan) && (
        <svg x={`${round(centre)}%`} y={BASE + 5} overflow="visible" aria-hidden="true">
          <path class="gap" d="M0 0l5.5 10h-11z" />
        </svg>
      )}
    </g>
  );
}

/** For the eye alone, and only when there is more than one kind of mark. */
function Legend({ scans }: { scans: ScanRecord[] }): JSX.Element | null {
  const square = { x: 1, y: 1, width: 12, height: 12 };
  const entries = [
    { name: "Found", mark: <rect class="found" {...square} />, used: true },
    {
      name: "Not rechecked",
      mark: <rect class="carried" {...square} />,
      used: scans.some(({ summary }) => summary.notRechecked > 0),
    },
    {
      name: "Incomplete scan",
      mark: <path class="gap" d="M7 2l5.5 10h-11z" />,
      used: scans.some(isIncomplete),
    },
  ].filter(({ used }) => used);
  if (entries.length === 1) return null;
  return (
    <ul class="legend" aria-hidden="true">
      {entries.map(({ name, mark }) => (
        <li key={name}>
          <svg width="14" height="14" aria-hidden="true">
            {mark}
          </svg>
          {name}
        </li>
      ))}
    </ul>
  );
}

function describe(scans: ScanRecord[], first: ScanRecord, last: ScanRecord): string {
  const ends = [...new Set([first, last])].map(inWords).join(" ");
  const gaps = scans.filter(isIncomplete).length;
  return `Bar chart. ${ends}${gaps > 0 ? ` ${count(gaps, "scan was", "scans were")} incomplete.` : ""}`;
}

function inWords({ startedAt, summary: { pages, failures, notRechecked } }: ScanRecord): string {
  const found = pages.audited === 0 ? "no results" : count(failures, "failure");
  const carried = notRechecked > 0 ? `, and ${number(notRechecked)} not rechecked` : "";
  return `${day(startedAt)}: ${found}${carried}.`;
}

function knownFailures({ summary }: ScanRecord): number {
  return summary.failures + summary.notRechecked;
}

/** "3 Mar 2026". */
function shortDay({ startedAt }: ScanRecord): string {
  return day(startedAt).replace(/(?<=\p{L}{3})\p{L}+/u, "");
}

/** To a round number whose half is whole. */
function roundUp(value: number): number {
  const step = 2 * 10 ** Math.floor(Math.log10(Math.max(value / 3, 1)));
  return Math.max(step, Math.ceil(value / step) * step);
}

function round(value: number): number {
  return Math.round(value * 10) / 10;
}
