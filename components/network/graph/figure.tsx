'use client';
import { useMemo, type ReactNode } from 'react';
import { GraphView } from '@/components/network/on-demand';
import type { Drawing, GraphLayout } from './model';
import { GraphTable } from './table';

interface FigureProps {
  /** A `Drawing` as JSON. React would send its hundreds of objects a property at a time. */
  json: string;
  layout: GraphLayout;
  title: string;
  networkPath: string;
}

/** A drawing and its table, which share their data, so that it is sent once. */
export function GraphFigure({ json, layout, title, networkPath }: FigureProps): ReactNode {
  const drawing = useMemo((): Drawing => JSON.parse(json), [json]);
  return (
    <>
      <div className="needs-script graph-holder">
        <GraphView drawing={drawing} layout={layout} title={title} networkPath={networkPath} />
      </div>
      <GraphTable drawing={drawing} networkPath={networkPath} />
    </>
  );
}
