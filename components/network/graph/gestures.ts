import { drag, type D3DragEvent } from 'd3-drag';
import { select } from 'd3-selection';
import { zoom, zoomIdentity, zoomTransform, type D3ZoomEvent, type ZoomTransform } from 'd3-zoom';
import { useEffect, useMemo, useState, type RefObject } from 'react';
import type { Size } from './layouts';
import type { Point } from './model';

export interface Gestures {
  view: ZoomTransform;
  /** Where people have been dragged to, in pixels from the middle of the unzoomed drawing. */
  moved: ReadonlyMap<number, Point>;
  zoomBy(factor: number): void;
  /** Brings a point of the unzoomed drawing to the middle, as far as the edges allow. */
  panTo(point: Point): void;
  reset(): void;
}

export const personAt = (event: Event): number =>
  Number((event.target as Element).closest('[data-person]')?.getAttribute('data-person'));

/** Zooming, panning and dragging. A plain wheel, or one finger on an unzoomed drawing, still scrolls the page. */
export function useGestures(
  svg: RefObject<SVGSVGElement | null>,
  { width, height }: Size,
  canDrag: boolean,
): Gestures {
  const [view, setView] = useState(zoomIdentity);
  const [moved, setMoved] = useState<Gestures['moved']>(new Map());
  const zooming = useMemo(
    () =>
      zoom<SVGSVGElement, unknown>()
        .scaleExtent([1, 8])
        .translateExtent([
          [0, 0],
          [width, height],
        ])
        .clickDistance(4)
        .filter(function (event: WheelEvent | TouchEvent | MouseEvent) {
          if ('touches' in event) return event.touches.length > 1 || zoomTransform(this).k > 1;
          return event.type === 'wheel' ? event.ctrlKey || event.metaKey : !event.button && !event.ctrlKey;
        })
        .on('zoom', ({ transform }: D3ZoomEvent<SVGSVGElement, unknown>) => setView(transform)),
    [width, height],
  );
  useEffect(() => {
    const element = svg.current;
    if (!element) return;
    const dragging = drag<SVGSVGElement, unknown>()
      .container(element)
      .clickDistance(4)
      .filter((event: MouseEvent) => canDrag && !event.button && personAt(event) > 0)
      .subject(({ x, y, sourceEvent }) => ({ x, y, node: personAt(sourceEvent) }))
      .on('drag', ({ x, y, subject }: D3DragEvent<SVGSVGElement, unknown, { node: number }>) => {
        const [left, top] = zoomTransform(element).invert([
          Math.max(0, Math.min(width, x)),
          Math.max(0, Math.min(height, y)),
        ]);
        setMoved((before) => new Map(before).set(subject.node, { x: left - width / 2, y: top - height / 2 }));
      });
    select(element).call(dragging).call(zooming).style('touch-action', null);
    return () => void select(element).on('.drag .zoom', null);
  }, [svg, zooming, canDrag, width, height]);
  return {
    view,
    moved,
    zoomBy: (factor) => svg.current && zooming.scaleBy(select(svg.current), factor),
    panTo: ({ x, y }) =>
      svg.current && zooming.translateTo(select(svg.current), x + width / 2, y + height / 2),
    reset() {
      setMoved(new Map());
      if (svg.current) zooming.transform(select(svg.current), zoomIdentity);
    },
  };
}
