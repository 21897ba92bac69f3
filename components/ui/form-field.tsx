import { useId, type InputHTMLAttributes, type ReactNode } from 'react';

export interface FormFieldProps extends InputHTMLAttributes<HTMLInputElement | HTMLTextAreaElement> {
  label: string;
  hint?: string;
  /** A text area of this many lines, in place of one line. */
  rows?: number;
}

export function FormField({ label, hint, className = '', ...input }: FormFieldProps): ReactNode {
  const id = useId();
  const Control = input.rows ? 'textarea' : 'input';
  return (
    <div className={`form-field ${className}`}>
      <label htmlFor={id}>{label}</label>
      <Control id={id} aria-describedby={hint && `${id}-hint`} {...input} />
      {hint && (
        <span id={`${id}-hint`} className="muted">
          {hint}
        </span>
      )}
    </div>
  );
}
