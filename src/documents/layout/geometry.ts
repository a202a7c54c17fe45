import { type Box, intersection } from "../../browser/dom/box.ts";

export function rightOf({ x, width }: Box): number {
  return x + width;
}

export function bottomOf({ y, height }: Box): number {
  return y + height;
}

export function areaOf({ width, height }: Pick<Box, "width" | "height">): number {
  return width * height;
}

export function liesMostlyIn(inner: Box, outer: Box): boolean {
  return areaOf(intersection(inner, outer)) > areaOf(inner) / 2;
}

/** The box around one box or more. */
export function union(boxes: Box[]): Box {
  return boxes.reduce((a, b) => {
    const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)];
    const width = Math.max(rightOf(a), rightOf(b)) - x;
    return { x, y, width, height: Math.max(bottomOf(a), bottomOf(b)) - y };
  });
}

/** The horizontal distance between two boxes. It is negative by as much as they overlap. */
export function gapAcross(a: Box, b: Box): number {
  return Math.max(a.x, b.x) - Math.min(rightOf(a), rightOf(b));
}

/** The same, vertically. */
export function gapDown(a: Box, b: Box): number {
  return Math.max(a.y, b.y) - Math.min(bottomOf(a), bottomOf(b));
}

export function isOnLineOf(a: Box, b: Box): boolean {
  return -gapDown(a, b) > Math.min(a.height, b.height) / 2;
}

export type Matrix = [a: number, b: number, c: number, d: number, e: number, f: number];

/** The box around a rectangle that is given by two opposite corners. */
export function boxOf([x1 = 0, y1 = 0, x2 = 0, y2 = 0]: number[], matrix: Matrix): Box {
  const [a, b, c, d, e, f] = matrix;
  return {
    x: Math.min(a * x1, a * x2) + Math.min(c * y1, c * y2) + e,
    y: Math.min(b * x1, b * x2) + Math.min(d * y1, d * y2) + f,
    width: Math.abs(a * (x2 - x1)) + Math.abs(c * (y2 - y1)),
    height: Math.abs(b * (x2 - x1)) + Math.abs(d * (y2 - y1)),
  };
}

/** The matrix that applies `first`, and then `second`. */
export function multiply(first: number[], second: Matrix): Matrix {
  const [a = 1, b = 0, c = 0, d = 1, e = 0, f = 0] = first;
  const [g, h, i, j, k, l] = second;
  return [
    a * g + b * i,
    a * h + b * j,
    c * g + d * i,
    c * h + d * j,
    e * g + f * i + k,
    e * h + f * j + l,
  ];
}
