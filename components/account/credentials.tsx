'use client';

import { useState, type ReactNode, type SyntheticEvent } from 'react';
import { useRead, useWorkspace } from '@/components/edit/workspace';
import { FormField } from '@/components/ui/form-field';
import { Section } from '@/components/ui/section';

/** A submit handler that gives `send` the form's fields, and clears them if it worked. */
function sending(send: (fields: object) => Promise<unknown>) {
  return async (event: SyntheticEvent<HTMLFormElement>): Promise<void> => {
    event.preventDefault();
    const form = event.currentTarget;
    if (await send(Object.fromEntries(new FormData(form)))) form.reset();
  };
}

export function ChangePassword({ shortest }: { shortest: number }): ReactNode {
  const { save } = useWorkspace();
  const done = 'Password changed. You have been signed out everywhere else.';
  return (
    <Section title="Change your password">
      <form
        className="narrow-form"
        method="post"
        onSubmit={sending(
          async (body) => (await save({ method: 'PUT', path: '/me/password', body, done })).reply,
        )}
      >
        <FormField
          label="Current password"
          name="current"
          type="password"
          required
          autoComplete="current-password"
        />
        <FormField
          label="New password"
          hint={`At least ${shortest} characters`}
          name="password"
          type="password"
          required
          minLength={shortest}
          autoComplete="new-password"
        />
        <button className="button primary">Change password</button>
      </form>
    </Section>
  );
}

export function Tokens(): ReactNode {
  const { save } = useWorkspace();
  const { data } = useRead<{ tokens: { id: number; name: string; createdAt: string }[] }>('/tokens');
  const [made, setMade] = useState<{ id: number; secret: string }>();
  const create = async (body: object) => {
    const { reply } = await save<typeof made>({
      method: 'POST',
      path: '/tokens',
      body,
      done: 'Token created.',
    });
    setMade(reply);
    return reply;
  };
  return (
    <Section title="Tokens for programs">
      <p className="muted">A token lets a program act as you through the API. Most people never need one.</p>
      <ul className="items">
        {data?.tokens.map(({ id, name, createdAt }) => (
          <li key={id}>
            <p className="item-text">
              {name}
              <span className="muted">
                {id === made?.id
                  ? 'Copy it now. It cannot be shown again.'
                  : `Created ${createdAt.slice(0, 10)}`}
              </span>
              {id === made?.id && <code className="secret">{made.secret}</code>}
            </p>
            <button
              className="button"
              aria-label={`Revoke: ${name}`}
              onClick={() => save({ method: 'DELETE', path: `/tokens/${id}`, done: 'Token revoked.' })}
            >
              Revoke
            </button>
          </li>
        ))}
      </ul>
      <form className="narrow-form" onSubmit={sending(create)}>
        <FormField label="What is the token for?" name="name" required maxLength={200} />
        <button className="button">Create a token</button>
      </form>
    </Section>
  );
}

export function ResetLinks(): ReactNode {
  const { save } = useWorkspace();
  const [link, setLink] = useState<string>();
  const issue = async (body: object) => {
    const { reply } = await save<{ url: string }>({
      method: 'POST',
      path: '/reset-links',
      body,
      done: 'Link issued.',
    });
    setLink(reply?.url);
    return reply;
  };
  return (
    <Section title="Help someone who is locked out">
      <form className="narrow-form" onSubmit={sending(issue)}>
        <FormField
          label="Their login"
          hint="The link lets them set a password once, within two days"
          name="login"
          required
        />
        <button className="button">Issue a link</button>
      </form>
      {link && <code className="secret">{link}</code>}
    </Section>
  );
}
