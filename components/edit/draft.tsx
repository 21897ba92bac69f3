'use client';

import { useEffect, type ReactNode } from 'react';
import { useWorkspace } from './workspace';

export interface DraftFormProps {
  /** The browser asks before leaving while something typed is not saved. */
  isDirty: boolean;
  /** `another` is set when the user wants the form to stay open for the next item. */
  onSave(another: boolean): void;
  onCancel?(): void;
  offersAnother?: boolean;
  /** False where the form's own controls save. */
  hasSave?: boolean;
  /** Further buttons. */
  more?: ReactNode;
  children: ReactNode;
}

export function DraftForm({
  isDirty,
  onSave,
  onCancel,
  offersAnother,
  hasSave = true,
  more,
  children,
}: DraftFormProps): ReactNode {
  const { isSaving } = useWorkspace();
  useEffect(() => {
    if (!isDirty) return undefined;
    const ask = (event: Event): void => event.preventDefault();
    addEventListener('beforeunload', ask);
    return () => removeEventListener('beforeunload', ask);
  }, [isDirty]);
  return (
    <form
      className="draft"
      onSubmit={(event) => {
        event.preventDefault();
        if (!isSaving)
          onSave((event.nativeEvent as SubmitEvent).submitter?.getAttribute('name') === 'another');
      }}
    >
      {children}
      <p className="actions">
        {hasSave && <button className="button primary">Save</button>}
        {offersAnother && (
          <button className="button" name="another">
            Save and add another
          </button>
        )}
        {onCancel && (
          <button className="button" type="button" onClick={onCancel}>
            Cancel
          </button>
        )}
        {more}
      </p>
    </form>
  );
}

/** Shown after a save was refused because somebody else had changed the same thing. */
export function Clash({ theirs }: { theirs: string | undefined }): ReactNode {
  return (
    <div className="notice danger clash">
      <p>
        <strong>Somebody else changed this while you were editing.</strong>{' '}
        {theirs === undefined ? 'It is no longer there in the form that you opened.' : 'It now reads:'}
      </p>
      {theirs !== undefined && <p className="written">{theirs}</p>}
      <p>
        What you typed is still below. Save again to{' '}
        {theirs === undefined ? 'add it' : 'put it in place of theirs'}.
      </p>
    </div>
  );
}
