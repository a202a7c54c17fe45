// Pure, so that Node can use it too.

export interface Point {
  x: number;
  y: number;
}

export interface Box extends Point {
  width: number;
  height: number;
}

export const EVERYWHERE: Box = { x: -1e8, y: -1e8, width: 2e8, height: 2e8 };

export function boxOf({ x, y, width, height }: Box): Box {
  return { x, y, width, height };
}

/** Of no size, if they do not overlap. */
export function intersection(a: Box, b: Box): Box {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const width = Math.max(0, Math.min(a.x + a.width, b.x + b.width) - x);
  const height = Math.max(0, Math.min(a.y + a.height, b.y + b.height) - y);
  return { x, y, width, height };
}

/** The smallest box that holds them all. */
export function unionOf(boxes: Box[]): Box {
  return boxes.reduce((a, b) => {
    const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)];
    const width = Math.max(a.x + a.width, b.x + b.width) - x;
    return { x, y, width, height: Math.max(a.y + a.height, b.y + b.height) - y };
  });
}

export function overlap(a: Box, b: Box): boolean {
  const { width, height } = intersection(a, b);
  return width > 1 && height > 1;
}

/** Smaller on every side. A negative margin makes it larger. */
export function inset({ x, y, width, height }: Box, across: number, down = across): Box {
  return { x: x + across, y: y + down, width: width - 2 * across, height: height - 2 * down };
}

export function centreOf({ x, y, width, height }: Box): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

/** The point of a box that is closest to another point. */
export function nearestIn({ x, y, width, height }: Box, to: Point): Point {
  return { x: Math.min(Math.max(to.x, x), x + width), y: Math.min(Math.max(to.y, y), y + height) };
}

export function distanceBetween(one: Point, other: Point): number {
  return Math.hypot(one.x - other.x, one.y - other.y);
}

/** From one set of coordinates to another: scaled, and then moved. */
export interface Transform {
  x: number;
  y: number;
  scale: number;
}

export function transformed(box: Box, { x, y, scale }: Transform): Box {
  return {
    x: box.x * scale + x,
    y: box.y * scale + y,
    width: box.width * scale,
    height: box.height * scale,
  };
}

export function inverse({ x, y, scale }: Transform): Transform {
  return { x: -x / scale, y: -y / scale, scale: 1 / scale };
}
