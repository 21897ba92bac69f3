import type { ReactNode } from 'react';
import type { ModuleProps } from '@/components/module';
import { capitalised } from '@/components/ui/format';
import { Section } from '@/components/ui/section';
import { follow, nameOf } from '@/lib/documents/document';
import { textOf } from '@/lib/rdf/terms';

export function Awards({ page: { reader, profile } }: ModuleProps): ReactNode {
  const awards = follow(profile.descriptions, profile.main, 'vivo:awardOrHonor');
  if (awards.length === 0) return null;
  return (
    <Section title={capitalised(reader.ontology.label('vivo:awardOrHonor'))}>
      <ul className="entries dated">
        {awards.map((award) => {
          const years = new Set(
            [textOf(award, 'prns:startDate'), textOf(award, 'prns:endDate')].filter(Boolean),
          );
          return (
            <li key={award.about.value}>
              <span className="muted">{[...years].join('–')}</span>
              <span>
                <strong>{nameOf(award)}</strong>
                <span className="muted">{textOf(award, 'prns:awardConferredBy')}</span>
              </span>
            </li>
          );
        })}
      </ul>
    </Section>
  );
}
