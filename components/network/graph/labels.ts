import type { Point } from './model';

export interface Disc extends Point {
  node: number;
  radius: number;
  /** Of its label, in pixels. */
  width: number;
  /** Set where the label runs outwards along a spoke of a crowded ring: the spoke's angle in radians. */
  spoke?: number;
}

export interface Label extends Point {
  anchor: 'start' | 'middle' | 'end';
  degrees: number;
}

const LINE_HEIGHT = 14;
const GAP = 3;

/** A label is taken as a row of touching circles, which makes level and slanted ones alike. */
function coverOf({ x, y, anchor, degrees }: Label, width: number): Point[] {
  const start = { start: 0, middle: -width / 2, end: -width }[anchor] + LINE_HEIGHT / 2;
  const [length, angle] = [Math.max(0, width - LINE_HEIGHT), (degrees * Math.PI) / 180];
  const count = Math.ceil(length / (LINE_HEIGHT / 2)) + 1;
  return Array.from({ length: count }, (_, at) => {
    const along = start + (at * length) / Math.max(1, count - 1);
    return { x: x + along * Math.cos(angle), y: y + along * Math.sin(angle) };
  });
}

/** The places to try, those away from `middle` first. */
function optionsFor({ x, y, radius, spoke }: Disc, middle: Point): Label[] {
  const reach = radius + GAP;
  if (spoke !== undefined) {
    const isLeft = Math.cos(spoke) < 0;
    const degrees = (spoke * 180) / Math.PI + (isLeft ? 180 : 0);
    return [1, -1].map((way) => ({
      x: x + way * reach * Math.cos(spoke),
      y: y + way * reach * Math.sin(spoke),
      anchor: isLeft === way > 0 ? 'end' : 'start',
      degrees,
    }));
  }
  const beside = (way: number): Label => ({
    x: x + way * reach,
    y,
    anchor: way > 0 ? 'start' : 'end',
    degrees: 0,
  });
  const over = (way: number): Label => ({
    x,
    y: y + way * (reach + LINE_HEIGHT / 2),
    anchor: 'middle',
    degrees: 0,
  });
  const [across, down] = [x >= middle.x ? 1 : -1, y >= middle.y ? 1 : -1];
  return Math.abs(x - middle.x) > Math.abs(y - middle.y) / 2
    ? [beside(across), over(down), over(-down), beside(-across)]
    : [over(down), beside(across), beside(-across), over(-down)];
}

/**
 * Gives each disc, in order of importance, a label that stays in the frame and covers no disc or earlier label.
 * One that has no room gets none, except the first `insisted`, which need only keep off other labels.
 */
export function placeLabels(
  discs: readonly Disc[],
  frame: { width: number; height: number; middle: Point },
  insisted = 1,
): Map<number, Label> {
  const labels = new Map<number, Label>();
  const taken: Point[] = [];
  const half = LINE_HEIGHT / 2;
  const isNear = (a: Point, b: Point, distance: number): boolean =>
    (a.x - b.x) ** 2 + (a.y - b.y) ** 2 < distance ** 2;
  const isFree = (spot: Point): boolean =>
    spot.x >= half &&
    spot.y >= half &&
    spot.x <= frame.width - half &&
    spot.y <= frame.height - half &&
    !taken.some((other) => isNear(spot, other, LINE_HEIGHT));
  discs.forEach((disc, rank) => {
    const free = optionsFor(disc, frame.middle).filter((label) => coverOf(label, disc.width).every(isFree));
    const clear = free.find((label) =>
      coverOf(label, disc.width).every(
        (spot) => !discs.some((other) => other !== disc && isNear(spot, other, other.radius + half - 2)),
      ),
    );
    const label = clear ?? (rank < insisted ? free[0] : undefined);
    if (!label) return;
    labels.set(disc.node, label);
    taken.push(...coverOf(label, disc.width));
  });
  return labels;
}
