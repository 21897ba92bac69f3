'use client';

import { useState, type ReactNode } from 'react';
import { FormField } from '@/components/ui/form-field';
import { DraftForm } from './draft';
import type { DraftProps } from './property-editor';
import { useRead, useSettled, useWorkspace } from './workspace';

const WAYS = { search: 'Find it on this site', address: 'Paste its address', create: 'Create a new one' };
type Way = keyof typeof WAYS;

function Matches({ text, choose }: { text: string; choose(uri: string): void }): ReactNode {
  const q = useSettled(text.trim());
  const { data } = useRead<{ hits: { id: number; label: string }[] }>(
    `/search?${new URLSearchParams({ q, limit: '8' })}`,
    { enabled: q !== '' },
  );
  if (!q || !data) return null;
  if (data.hits.length === 0) return <p className="muted">Nothing matches.</p>;
  return (
    <ul className="items">
      {data.hits.map(({ id, label }) => (
        <li key={id}>
          <p className="item-text">{label}</p>
          <button
            className="button"
            type="button"
            aria-label={`Link: ${label}`}
            onClick={() => choose(`/profile/${id}`)}
          >
            Link
          </button>
        </li>
      ))}
    </ul>
  );
}

/** The generic editor for a property whose values are things. */
export function LinkDraft({ state: { may, classes }, path, close }: DraftProps): ReactNode {
  const { save } = useWorkspace();
  const ways = (Object.keys(WAYS) as Way[]).filter((way) => (way === 'create' ? may.create : may.link));
  const [way, setWay] = useState(ways[0]);
  const [text, setText] = useState('');
  const [type, setType] = useState('');
  const add = async (body: object): Promise<void> => {
    if (!(await save({ method: 'POST', path, body, done: 'Saved.' })).error) close();
  };
  const send = () =>
    way !== 'search' && add(way === 'create' ? { create: { label: text, type } } : { uri: text });
  const label = { search: 'Search for', address: 'Address', create: 'Name' }[way ?? 'search'];
  return (
    <DraftForm isDirty={false} onSave={send} onCancel={close} hasSave={way !== 'search'}>
      <div className="item-controls ways" role="group" aria-label="How to add">
        {ways.map((name) => (
          <button
            key={name}
            className="button"
            type="button"
            aria-pressed={name === way}
            onClick={() => setWay(name)}
          >
            {WAYS[name]}
          </button>
        ))}
      </div>
      <div className="fields">
        <FormField
          label={label}
          required
          autoFocus
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
        {way === 'create' && (
          <label className="form-field">
            Type
            <select required value={type} onChange={({ target }) => setType(target.value)}>
              <option value="">Choose…</option>
              {classes.map(({ name, label }) => (
                <option key={name} value={name}>
                  {label}
                </option>
              ))}
            </select>
          </label>
        )}
      </div>
      {way === 'search' && <Matches text={text} choose={(uri) => add({ uri })} />}
    </DraftForm>
  );
}
