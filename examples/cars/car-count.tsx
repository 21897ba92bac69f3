import type { ReactNode } from 'react';
import type { ModuleProps } from '@/components/module';
import { Section } from '@/components/ui/section';

/** Says how many cars a person drives to work. */
export function CarCount({ page, options }: ModuleProps): ReactNode {
  const cars = page.profile.main.properties.get(page.reader.ontology.expand('cars:drives')) ?? [];
  if (cars.length === 0) return null;
  return (
    <Section title={options.title ?? 'Parking'}>
      <p>{cars.length === 1 ? 'One car' : `${cars.length} cars`}</p>
    </Section>
  );
}
