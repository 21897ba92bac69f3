import type { ZoomTransform } from 'd3-zoom';
import type { ReactNode } from 'react';
import { placeLabels } from './labels';
import type { Placement, Size } from './layouts';
import type { Drawing, Member } from './model';

interface MarksProps extends Drawing, Placement {
  size: Size;
  view: ZoomTransform;
  radiusOf(person: Member): number;
  highlighted?: number;
}

/** A ring with more people than this has its names along the spokes. */
const CROWDED = 20;
let ruler: CanvasRenderingContext2D | null | undefined;

function widthOf(text: string, isBold: boolean): number {
  ruler ??= document.createElement('canvas').getContext('2d');
  if (ruler) ruler.font = `${isBold ? 600 : 400} 12px 'Inter Variable', system-ui, sans-serif`;
  return (ruler?.measureText(text).width ?? 7 * text.length) + 2;
}

/** Zooming moves the marks apart and leaves their size alone, so that more names find room. */
export function Marks({
  people,
  ties,
  points,
  rings,
  size,
  view,
  radiusOf,
  highlighted,
}: MarksProps): ReactNode {
  const middle = { x: view.applyX(size.width / 2), y: view.applyY(size.height / 2) };
  const near = new Set(
    ties.flatMap(({ from, to }) => (from === highlighted || to === highlighted ? [from, to] : [])),
  );
  const isDimmed = (node: number): boolean =>
    highlighted !== undefined && node !== highlighted && !near.has(node);
  const hasSpokes = (ring: number): boolean =>
    (rings[ring - 1] ?? 0) * view.k > 160 && people.filter((person) => person.ring === ring).length > CROWDED;

  const discs = people.map((person) => {
    const { x, y } = points.get(person.node) ?? { x: 0, y: 0 };
    const spoke = hasSpokes(person.ring) ? Math.atan2(y, x) : undefined;
    const isBold = person.ring === 0 || person.node === highlighted;
    const text = person.ring === 0 || people.length <= 12 ? person.name : person.label;
    const at = { x: middle.x + x * view.k, y: middle.y + y * view.k };
    return { ...person, ...at, radius: radiusOf(person), spoke, text, isBold, width: widthOf(text, isBold) };
  });
  const named = discs.filter(({ node }) => !isDimmed(node)).sort((a, b) => +b.isBold - +a.isBold);
  const labels = placeLabels(named, { ...size, middle }, size.width < 600 ? 8 : 2);
  const discOf = new Map(discs.map((disc) => [disc.node, disc]));
  const mostShared = Math.max(8, ...ties.map(({ shared }) => shared));

  return (
    <>
      <rect className="graph-paper" width={size.width} height={size.height} />
      {rings.map((radius) => (
        <circle key={radius} className="graph-ring" cx={middle.x} cy={middle.y} r={radius * view.k} />
      ))}
      {ties.map(({ from, to, shared }) => {
        const [a, b] = [discOf.get(from), discOf.get(to)];
        if (!a || !b) return null;
        const isLit = from === highlighted || to === highlighted;
        const role = a.ring === 0 ? 'own' : b.via === from || b.via === undefined ? 'inward' : 'across';
        const kind = isLit ? 'lit' : highlighted === undefined ? role : 'dimmed';
        // Ties within a ring bow towards the centre, to keep off the people between their ends.
        const bow = rings.length > 0 && a.ring === b.ring ? 0.35 : 0;
        const bend = (axis: 'x' | 'y'): number => ((a[axis] + b[axis]) / 2) * (1 - bow) + middle[axis] * bow;
        return (
          <path
            key={`${from} ${to}`}
            className={`graph-tie ${kind}`}
            d={`M${a.x} ${a.y}Q${bend('x')} ${bend('y')} ${b.x} ${b.y}`}
            strokeWidth={0.5 + 5 * Math.sqrt(shared / mostShared)}
          />
        );
      })}
      {discs.map(({ node, ring, x, y, radius }) => (
        <g
          key={node}
          data-person={node}
          className={`graph-person ring-${ring}${isDimmed(node) ? ' dimmed' : ''}`}
        >
          <circle className="graph-target" cx={x} cy={y} r={Math.max(8, radius)} />
          <circle cx={x} cy={y} r={radius} />
        </g>
      ))}
      {named.map(({ node, text, isBold }) => {
        const label = labels.get(node);
        return (
          label && (
            <text
              key={node}
              className={isBold ? 'graph-label bold' : 'graph-label'}
              transform={`translate(${label.x} ${label.y}) rotate(${label.degrees})`}
              textAnchor={label.anchor}
              dy="0.35em"
            >
              {text}
            </text>
          )
        );
      })}
    </>
  );
}
