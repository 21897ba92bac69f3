import type { ReactNode } from 'react';
import { Eyebrow } from '@/components/frame/page-icon';
import type { ModuleProps } from '@/components/module';
import { Avatar } from '@/components/ui/avatar';
import { Section } from '@/components/ui/section';
import { appointmentOf, cardOf } from '@/lib/directory/person-card';
import { follow } from '@/lib/documents/document';
import { textOf, type Description } from '@/lib/rdf/terms';
import { href } from '@/lib/web/links';
import { NodeLinks } from './value';

export function PersonHeader({ page }: ModuleProps): ReactNode {
  const { main, descriptions } = page.profile;
  const card = cardOf(descriptions, main, page.aliases);
  return (
    <div className="person-header">
      <Avatar initials={card.initials} photoUrl={card.photoUrl} />
      <div>
        <Eyebrow type="profile">Profile</Eyebrow>
        <h1>{card.name}</h1>
        {card.title && <p className="person-title">{card.title}</p>}
        <p className="unit-trail muted">
          <NodeLinks page={page} to={card.units} />
        </p>
      </div>
    </div>
  );
}

function addressText(address: Description | undefined): string {
  const part = (name: Parameters<typeof textOf>[1]) => textOf(address, name);
  const region = [part('vivo:addressState'), part('vivo:addressPostalCode')].filter(Boolean).join(' ');
  const town = [part('vivo:addressCity'), region].filter(Boolean).join(', ');
  return [part('vivo:address1'), part('vivo:address2'), part('vivo:address3'), town]
    .filter(Boolean)
    .join('\n');
}

export function Contact({ page: { profile } }: ModuleProps): ReactNode {
  const { main, descriptions } = profile;
  const address = addressText(follow(descriptions, main, 'vivo:mailingAddress')[0]);
  const ways = [
    {
      label: 'E-mail',
      text: textOf(main, 'vivo:email'),
      url: (to: string) => `mailto:${encodeURIComponent(to).replace('%40', '@')}`,
    },
    {
      label: 'Phone',
      text: textOf(main, 'vivo:phoneNumber'),
      url: (to: string) => `tel:${to.replace(/\s*(x|ext).*|[^\d+]/gi, '')}`,
    },
    { label: 'Fax', text: textOf(main, 'vivo:faxNumber') },
    { label: 'ORCID', text: textOf(main, 'vivo:orcidId'), url: (id: string) => `https://orcid.org/${id}` },
  ];
  return (
    <section className="contact" aria-label="Contact">
      {address && <address>{address}</address>}
      <dl className="facts">
        {ways.flatMap(({ label, text, url }) =>
          text
            ? [
                <dt key={label}>{label}</dt>,
                <dd key={`${label} value`}>{url ? <a href={url(text)}>{text}</a> : text}</dd>,
              ]
            : [],
        )}
      </dl>
      <a href={href(`/vcard/${profile.node}`)} download>
        Save contact card
      </a>
    </section>
  );
}

export function Positions({ page }: ModuleProps): ReactNode {
  const { main, descriptions } = page.profile;
  const [primary] = follow(descriptions, main, 'prns:personInPrimaryPosition');
  const others = follow(descriptions, main, 'vivo:personInPosition').filter(
    (position) => position !== primary,
  );
  if (others.length === 0) return null;
  return (
    <Section title={primary ? 'Other positions' : 'Positions'}>
      <ul className="entries">
        {others.map((position) => {
          const { title, units } = appointmentOf(descriptions, position);
          return (
            <li key={position.about.value}>
              {title && <strong>{title}</strong>}
              <NodeLinks page={page} to={units} />
            </li>
          );
        })}
      </ul>
    </Section>
  );
}
