import { useId, type ReactNode } from 'react';
import type { Drawing, Filters } from './model';

interface SliderProps {
  label: string;
  /** The slider stops only at values that occur, so that every notch changes something. */
  values: number[];
  value: number;
  onChange(value: number): void;
}

function Slider({ label, values, value, onChange }: SliderProps): ReactNode {
  const id = useId();
  const stops = [0, ...[...new Set(values)].sort((a, b) => a - b).slice(1)];
  const text = value ? String(value) : 'any';
  return (
    <p className="graph-filter">
      <label htmlFor={id}>{label}</label>
      <strong aria-hidden="true">{text}</strong>
      <input
        id={id}
        type="range"
        max={stops.length - 1}
        value={stops.indexOf(value)}
        disabled={stops.length === 1}
        aria-valuetext={text}
        onChange={(event) => onChange(stops[event.target.valueAsNumber] ?? 0)}
      />
    </p>
  );
}

export function FilterControls({
  drawing: { people, ties },
  filters,
  onChange,
}: {
  drawing: Drawing;
  filters: Filters;
  onChange(filters: Filters): void;
}): ReactNode {
  const slider = (name: keyof Filters, label: string, values: number[]): ReactNode => (
    <Slider
      label={label}
      values={values}
      value={filters[name]}
      onChange={(value) => onChange({ ...filters, [name]: value })}
    />
  );
  return (
    <>
      {slider(
        'papers',
        'Least publications',
        people.filter(({ ring }) => ring > 0).map(({ papers }) => papers),
      )}
      {slider(
        'shared',
        'Least shared',
        ties.map(({ shared }) => shared),
      )}
      {slider(
        'lastYear',
        'Shared since',
        ties.map(({ lastYear }) => lastYear ?? 0),
      )}
    </>
  );
}
