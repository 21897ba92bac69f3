export interface Binding {
  type: 'uri' | 'literal' | 'bnode';
  value: string;
  datatype?: string;
  'xml:lang'?: string;
}

export interface Table {
  kind: 'table';
  variables: string[];
  rows: Record<string, Binding | undefined>[];
}

export type Outcome =
  | Table
  | { kind: 'boolean'; value: boolean }
  | { kind: 'graph'; turtle: string }
  | { kind: 'failure'; message: string };

/** Throws an error whose message is for the reader. */
export async function send(
  endpoint: string,
  query: string,
  format: string,
  signal?: AbortSignal,
): Promise<Blob> {
  const lost = (): never => {
    throw new Error('The answer broke off. The query may have passed the limit on time, rows or memory.');
  };
  const body = new URLSearchParams({ query, format });
  const response = await fetch(endpoint, { method: 'POST', body, signal }).catch(lost);
  if (!response.ok)
    throw new Error((await response.text()).trim() || `The site answered ${response.status}.`);
  return response.blob().catch(lost);
}

export async function outcomeOf(answer: Blob): Promise<Outcome> {
  const text = await answer.text();
  if (answer.type.startsWith('text/turtle')) return { kind: 'graph', turtle: text };
  const result = JSON.parse(text) as
    { boolean: boolean } | { head: { vars: string[] }; results: { bindings: Table['rows'] } };
  if ('boolean' in result) return { kind: 'boolean', value: result.boolean };
  return { kind: 'table', variables: result.head.vars, rows: result.results.bindings };
}
