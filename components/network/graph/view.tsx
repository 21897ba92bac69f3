import {
  useCallback,
  useEffect,
  useId,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
} from 'react';
import { countOf } from '@/components/ui/format';
import { FilterControls } from './controls';
import { downloadSvg } from './download';
import { personAt, useGestures } from './gestures';
import { clusterLayout, radialLayout } from './layouts';
import { Marks } from './marks';
import { applyFilters, NO_FILTERS, type Drawing, type GraphLayout, type Member } from './model';

interface GraphProps {
  drawing: Drawing;
  layout: GraphLayout;
  title: string;
  /** What follows a person's URL in that of their co-author network. */
  networkPath: string;
}

const ZOOM_STEP = 1.5;

function useWidth(frame: { current: Element | null }): number {
  const [width, setWidth] = useState(0);
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(Math.floor(entry?.contentRect.width ?? 0)));
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, [frame]);
  return width;
}

export function GraphView({ drawing, layout, title, networkPath }: GraphProps): ReactNode {
  const [frame, svg] = [useRef<HTMLDivElement>(null), useRef<SVGSVGElement>(null)];
  const width = useWidth(frame);
  const count = drawing.people.length;
  const size = useMemo(
    () => ({
      width,
      height:
        width < 600
          ? Math.round(width * (layout === 'radial' || count <= 12 ? 1.05 : 1.4))
          : Math.min(width, count > 60 ? 800 : count > 12 ? 700 : 500),
    }),
    [width, count, layout],
  );
  const [filters, setFilters] = useState(NO_FILTERS);
  const [chosen, setChosen] = useState<{ node: number; isLit: boolean }>();
  const { view, moved, zoomBy, panTo, reset } = useGestures(svg, size, layout === 'cluster');

  const radiusOf = useCallback(
    ({ papers, ring }: Member): number => {
      const largest = Math.min(22, Math.max(9, width / Math.sqrt(count) / 5));
      const most = Math.max(30, ...drawing.people.map((person) => person.papers));
      const least = ring === 0 ? 6 : count > 30 ? 2.5 : 4;
      return least + (largest - least) * Math.sqrt(papers / most);
    },
    [drawing, width, count],
  );
  const shown = useMemo(() => applyFilters(drawing, filters), [drawing, filters]);
  // A filter leaves the clusters where they are, but lets the rings spread out.
  const clusters = useMemo(
    () => (layout === 'cluster' && width ? clusterLayout(drawing, size, radiusOf) : undefined),
    [layout, width, drawing, size, radiusOf],
  );
  const placement = clusters ?? radialLayout(shown, size);
  const points = new Map([...placement.points, ...moved]);

  const person = shown.people.find(({ node }) => node === chosen?.node);
  const inner = shown.people.find(({ node }) => node === person?.via);
  const tie = shown.ties.find(({ from, to }) => from === inner?.node && to === person?.node);
  const centredOn = ({ url }: Member): string => `${url}${networkPath}/${layout}`;
  const dim = (): void => setChosen((before) => before && { ...before, isLit: false });

  function onClick(event: MouseEvent): void {
    const target = shown.people.find(({ node }) => node === personAt(event.nativeEvent));
    if (!target) return dim();
    // A finger cannot hover, so its first tap only chooses.
    if (target !== person) return setChosen({ node: target.node, isLit: true });
    if (event.ctrlKey || event.metaKey || event.shiftKey) window.open(target.url);
    else window.location.assign(target.ring === 0 ? target.url : centredOn(target));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = (by: number) => (): void => {
      const next = shown.people.at(person ? (shown.people.indexOf(person) + by) % shown.people.length : 0);
      const point = next && points.get(next.node);
      if (point) panTo(point);
      setChosen(next && { node: next.node, isLit: true });
    };
    const actions: Record<string, () => void> = {
      ArrowRight: step(1),
      ArrowDown: step(1),
      ArrowLeft: step(-1),
      ArrowUp: step(-1),
      Enter: () => person && window.location.assign(centredOn(person)),
      Escape: dim,
      '+': () => zoomBy(ZOOM_STEP),
      '=': () => zoomBy(ZOOM_STEP),
      '-': () => zoomBy(1 / ZOOM_STEP),
      '0': reset,
    };
    const action = event.ctrlKey || event.metaKey || event.altKey ? undefined : actions[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }

  const help = useId();
  return (
    <div className="graph">
      <div ref={frame} className="graph-frame">
        <svg
          ref={svg}
          {...size}
          tabIndex={0}
          role="application"
          aria-label={title}
          aria-describedby={help}
          onClick={onClick}
          onKeyDown={onKeyDown}
          onBlur={dim}
          onPointerMove={({ nativeEvent }) => {
            const node = personAt(nativeEvent);
            if (nativeEvent.pointerType === 'touch' || nativeEvent.buttons) return;
            if (node && (node !== chosen?.node || !chosen.isLit)) setChosen({ node, isLit: true });
            else if (!node && chosen?.isLit) dim();
          }}
        >
          {width > 0 && (
            <Marks
              {...shown}
              points={points}
              rings={placement.rings}
              size={size}
              view={view}
              radiusOf={radiusOf}
              highlighted={chosen?.isLit ? person?.node : undefined}
            />
          )}
        </svg>
      </div>
      <div className="graph-panel">
        <div className="graph-card" role="status">
          {person ? (
            <>
              <strong>
                <a href={person.url}>{person.name}</a>
              </strong>
              <span>{countOf(person.papers, 'publication')}</span>
              {tie && inner && (
                <a href={`${inner.url}${networkPath}/${person.node}`}>
                  {tie.shared} with {inner.name}
                </a>
              )}
              {person.ring > 0 && <a href={centredOn(person)}>Put at the center</a>}
            </>
          ) : (
            <span className="muted">
              Point at a circle, or tap it, to see who it is and whom they write with.
            </span>
          )}
        </div>
        <FilterControls drawing={drawing} filters={filters} onChange={setFilters} />
        <p className="muted" aria-live="polite">
          Showing {shown.people.length} of {countOf(count, 'person', 'people')}.
        </p>
        <p className="actions">
          <button className="button" aria-label="Zoom in" onClick={() => zoomBy(ZOOM_STEP)}>
            +
          </button>
          <button className="button" aria-label="Zoom out" onClick={() => zoomBy(1 / ZOOM_STEP)}>
            −
          </button>
          <button className="button" onClick={() => (reset(), setFilters(NO_FILTERS))}>
            Reset
          </button>
          <button className="button" onClick={() => svg.current && downloadSvg(svg.current, title)}>
            Download SVG
          </button>
        </p>
        <p className="muted" id={help}>
          Click a circle to put that person at the center{layout === 'cluster' && ', or drag it'}. Zoom in for
          more names. By keyboard, the arrows move between people, Enter centers, and + and − zoom.
        </p>
      </div>
    </div>
  );
}
