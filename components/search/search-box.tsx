'use client';

import './search-box.css';
import { useEffect, useId, useState, type KeyboardEvent, type ReactNode } from 'react';

interface Suggestion {
  id: number;
  label: string;
  typeLabel: string;
}

export interface SearchBoxProps {
  /** Says what the box is for. */
  label: string;
  placeholder: string;
  initial?: string;
  /** The path that the site lives under. */
  basePath: string;
}

const PAUSE_MS = 80;

function useSuggestions(basePath: string, typed: string): Suggestion[] {
  const [found, setFound] = useState<Suggestion[]>([]);
  useEffect(() => {
    if (!typed.trim()) return undefined;
    const outdated = new AbortController();
    const timer = setTimeout(() => {
      fetch(`${basePath}/search/suggestions?${new URLSearchParams({ q: typed })}`, {
        signal: outdated.signal,
      })
        .then((response) => response.json())
        .then(({ suggestions = [] }: { suggestions?: Suggestion[] }) => setFound(suggestions))
        // The box works without suggestions.
        .catch(() => outdated.signal.aborted || setFound([]));
    }, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      outdated.abort();
    };
  }, [basePath, typed]);
  return typed.trim() ? found : [];
}

/** The keyword field of a search form. With JavaScript it is a combobox, whose options lead straight to their pages. */
export function SearchBox({ label, placeholder, initial, basePath }: SearchBoxProps): ReactNode {
  const id = useId();
  const [typed, setTyped] = useState('');
  const [chosen, setChosen] = useState<number>();
  const suggestions = useSuggestions(basePath, typed);
  const active = suggestions.findIndex((suggestion) => suggestion.id === chosen);
  const open = (node: number): void => location.assign(`${basePath}/profile/${node}`);
  const type = (text: string): void => {
    setTyped(text);
    setChosen(undefined);
  };

  function onKeyDown(event: KeyboardEvent): void {
    if (suggestions.length === 0 || event.nativeEvent.isComposing) return;
    if (event.key === 'ArrowDown') setChosen(suggestions[active + 1]?.id);
    else if (event.key === 'ArrowUp')
      setChosen(suggestions[(active < 0 ? suggestions.length : active) - 1]?.id);
    else if (event.key === 'Escape') type('');
    else if (event.key === 'Enter' && chosen !== undefined && active >= 0) open(chosen);
    else return;
    event.preventDefault();
  }

  return (
    <div className="search-box">
      <input
        type="search"
        name="searchfor"
        defaultValue={initial}
        placeholder={placeholder}
        maxLength={500}
        autoComplete="off"
        role="combobox"
        aria-label={label}
        aria-autocomplete="list"
        aria-controls={id}
        aria-expanded={suggestions.length > 0}
        aria-activedescendant={active < 0 ? undefined : `${id}-${chosen}`}
        onChange={(event) => type(event.target.value)}
        onBlur={() => type('')}
        onKeyDown={onKeyDown}
      />
      <ul id={id} role="listbox" aria-label="Suggestions" hidden={suggestions.length === 0}>
        {suggestions.map((suggestion, at) => (
          <li
            key={suggestion.id}
            id={`${id}-${suggestion.id}`}
            role="option"
            aria-selected={at === active}
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => open(suggestion.id)}
          >
            {suggestion.label} <span>{suggestion.typeLabel}</span>
          </li>
        ))}
      </ul>
    </div>
  );
}
