import type { JSX } from "preact";
import { pictureUrl } from "../../../analysis/pictures.ts";
import type { Sample } from "../../../model/sample.ts";

type Box = Sample["screens"][number]["box"];

const MARK_RADIUS = 13;

interface ScreensProps {
  screens: Sample["screens"];
  label: string;
  /** The part to show. The default is all that was pictured. */
  area?: Box;
  tabStops?: Sample["tabStops"];
}

/** A page's pictures, joined, with any tab stops numbered on them. */
export function Screens({ screens, label, area, tabStops = [] }: ScreensProps): JSX.Element | null {
  const [, top, width, height] = screens.at(-1)?.box ?? [0, 0, 0, 0];
  const shown = area ?? [0, 0, width, top + height];
  if (height === 0 || shown[1] >= top + height) return null;
  const stops = tabStops.flatMap(({ box }, index) => (box ? { box, number: index + 1 } : []));
  return (
    <svg
      class={area ? "sample-part" : "sample-screens"}
      viewBox={shown.join(" ")}
      role="img"
      aria-label={label}
    >
      {/* A nested viewport clips to the part, whatever shape the outer one has. */}
      {/* biome-ignore lint/a11y/noSvgWithoutTitle: the outer one has the name */}
      <svg {...attributesOf(shown)} viewBox={shown.join(" ")}>
        {screens.toReversed().map(({ picture, box }) => (
          <image key={box[1]} href={pictureUrl(picture)} {...attributesOf(box)} />
        ))}
      </svg>
      <polyline points={stops.map(({ box }) => markOf(box).join()).join(" ")} />
      {stops.map(({ box, number }) => {
        const [x, y] = markOf(box);
        return (
          <g key={number}>
            <rect {...attributesOf(box)} />
            <circle cx={x} cy={y} r={MARK_RADIUS} />
            <text x={x} y={y}>
              {number}
            </text>
          </g>
        );
      })}
    </svg>
  );
}

function attributesOf([x, y, width, height]: Box): Record<"x" | "y" | "width" | "height", number> {
  return { x, y, width, height };
}

function markOf([x, y]: Box): [number, number] {
  return [Math.max(x, MARK_RADIUS), Math.max(y, MARK_RADIUS)];
}
