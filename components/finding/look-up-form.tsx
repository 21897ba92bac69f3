import type { ReactNode } from 'react';
import { FormField, type FormFieldProps } from '@/components/ui/form-field';

interface Props {
  field: FormFieldProps;
  onAsk(): void;
  isPending: boolean;
  /** What the last answer held, in a few words. */
  outcome?: string;
  error: Error | null;
  notes?: readonly string[];
}

/** Asks an outside service, and tells how that went. */
export function LookUpForm({ field, onAsk, isPending, outcome, error, notes }: Props): ReactNode {
  return (
    <>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (!isPending) onAsk();
        }}
      >
        <FormField required {...field} />
        <p className="actions">
          <button className="button" aria-disabled={isPending}>
            Look up
          </button>
          <span role="status" className="muted">
            {isPending ? 'Asking…' : outcome}
          </span>
        </p>
      </form>
      {error && (
        <p className="notice danger" role="alert">
          {error.message}
        </p>
      )}
      {notes?.map((note, at) => (
        <p key={at} className="notice">
          {note}
        </p>
      ))}
    </>
  );
}
