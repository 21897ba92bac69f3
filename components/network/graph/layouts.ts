import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from 'd3-force';
import type { Drawing, Member, Point } from './model';

export interface Size {
  width: number;
  height: number;
}

export interface Placement {
  /** In pixels from the middle of the drawing. */
  points: Map<number, Point>;
  /** The radii of the guide circles. */
  rings: number[];
}

const polar = (turn: number, radius: number): Point => ({
  x: radius * Math.sin(2 * Math.PI * turn),
  y: -radius * Math.cos(2 * Math.PI * turn),
});

/** Two evenly filled rings. Each co-author sits as near as may be to the people reached through them. */
export function radialLayout({ people }: Drawing, { width, height }: Size): Placement {
  const inRing = (ring: number): Member[] => people.filter((person) => person.ring === ring);
  const inner = inRing(1);
  const rank = (person: Member): number => inner.findIndex(({ node }) => node === person.via);
  const outer = inRing(2).sort((a, b) => rank(a) - rank(b));
  const childless = inner.filter(({ node }) => !outer.some(({ via }) => via === node));
  const wish = (person: Member): number => {
    const first = outer.findIndex(({ via }) => via === person.node);
    if (first >= 0)
      return (first + outer.findLastIndex(({ via }) => via === person.node) + 1) / 2 / outer.length;
    // The golden ratio scatters consecutive ranks, so that large circles do not crowd together.
    return (childless.indexOf(person) * 0.618034) % 1;
  };
  inner.sort((a, b) => wish(a) - wish(b));

  const radius = Math.min(width, height) / 2 - (width < 600 ? 24 : 84);
  const rings = outer.length > 0 ? [radius * (inner.length > 30 ? 0.67 : 0.55), radius] : [radius * 0.85];
  const points = new Map(inRing(0).map(({ node }) => [node, { x: 0, y: 0 }]));
  [inner, outer].forEach((ring, depth) =>
    ring.forEach(({ node }, at) => points.set(node, polar((at + 0.5) / ring.length, rings[depth] ?? 0))),
  );
  return { points, rings };
}

/** A force layout, run to rest before it is shown. d3's random source is seeded, so it comes out the same each time. */
export function clusterLayout(
  { people, ties }: Drawing,
  { width, height }: Size,
  radiusOf: (person: Member) => number,
): Placement {
  const nodes = people.map((person) => ({
    id: person.node,
    radius: radiusOf(person),
    x: NaN,
    y: NaN,
    ...(person.ring === 0 && { fx: 0, fy: 0 }),
  }));
  const links = ties.map(({ from, to }) => ({ source: from, target: to }));
  forceSimulation(nodes)
    .force(
      'link',
      forceLink<(typeof nodes)[number], (typeof links)[number]>(links)
        .id(({ id }) => id)
        .distance(60),
    )
    .force('charge', forceManyBody().strength(-300))
    .force('x', forceX().strength((0.12 * height) / width))
    .force('y', forceY().strength(0.12))
    .stop()
    .tick(200);

  const margins = { x: width < 600 ? 30 : 70, y: 36 };
  const half = { x: width / 2 - margins.x, y: height / 2 - margins.y };
  for (const axis of ['x', 'y'] as const) {
    const [least, most] = [
      Math.min(...nodes.map((node) => node[axis])),
      Math.max(...nodes.map((node) => node[axis])),
    ];
    const scale = Math.min(3, (2 * half[axis]) / (most - least || 1));
    for (const node of nodes) node[axis] = (node[axis] - (least + most) / 2) * scale;
  }
  for (const node of nodes) if (node.fx === 0) Object.assign(node, { fx: node.x, fy: node.y });
  // Then room is made round each circle for its name.
  const spacing = Math.min(24, 0.26 * Math.sqrt((half.x * half.y * 4) / nodes.length));
  const spread = forceSimulation(nodes)
    .force(
      'collide',
      forceCollide<(typeof nodes)[number]>(({ radius }) => radius / 2 + spacing),
    )
    .stop();
  for (let round = 0; round < 40; round++) {
    spread.tick();
    for (const node of nodes)
      for (const axis of ['x', 'y'] as const)
        node[axis] = Math.max(-half[axis], Math.min(half[axis], node[axis]));
  }
  return { points: new Map(nodes.map(({ id, x, y }) => [id, { x, y }])), rings: [] };
}
