export interface Result {
  work: string;
  measured: string;
  /** Empty where a figure is only reported. */
  budget: string;
  holds?: boolean;
}

export function percentile(values: readonly number[], share: number): number {
  return (
    values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))] ?? NaN
  );
}

export function printResults(results: readonly Result[]): void {
  const verdict = ({ holds }: Result): string => (holds === undefined ? '' : holds ? 'yes' : 'NO');
  const rows = [
    ['Work', 'Measured', 'Budget', 'Holds'],
    ...results.map((r) => [r.work, r.measured, r.budget, verdict(r)]),
  ];
  const widths = [0, 1, 2, 3].map((column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  rows.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  for (const row of rows)
    console.log(`| ${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join(' | ')} |`);
}
