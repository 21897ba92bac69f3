import type { ReactNode } from 'react';
import type { Module } from '@/components/module';
import { capitalised } from '@/components/ui/format';
import { Section } from '@/components/ui/section';
import { follow, nameOf, type Descriptions } from '@/lib/documents/document';
import type { Name } from '@/lib/rdf/namespaces';
import { textOf, type Description } from '@/lib/rdf/terms';
import { RestrictionMark } from './restriction-mark';

interface Line {
  when?: string;
  title: string;
  url?: string;
  details: (string | undefined)[];
}

const texts = (from: Description | undefined, ...properties: Name[]) =>
  properties.map((property) => textOf(from, property));
const yearsOf = (item: Description | undefined): string =>
  [...new Set(texts(item, 'prns:startDate', 'prns:endDate'))].filter(Boolean).join('–');

/** A module that lists a property's items, each with its dates, a title and a line of details. */
function entries(fallback: Name, lineOf: (item: Description, descriptions: Descriptions) => Line): Module {
  return function Entries({ page, options }): ReactNode {
    const { ontology } = page.reader;
    const { main, descriptions } = page.profile;
    const property = ontology.expand(options.property ?? fallback);
    const items = (main.properties.get(property) ?? []).flatMap(({ value }) => descriptions.get(value) ?? []);
    if (items.length === 0) return null;
    const lines = items.map((item) => ({ ...lineOf(item, descriptions), node: item.about.node }));
    const isDated = lines.some(({ when }) => when);
    return (
      <Section
        title={capitalised(ontology.label(property))}
        note={<RestrictionMark page={page} property={property} />}
      >
        <ul className={isDated ? 'entries dated' : 'entries'}>
          {lines.map(({ node, when, title, url, details }) => (
            <li key={node}>
              {isDated && <span className="muted">{when}</span>}
              <span>
                <strong>
                  <RestrictionMark page={page} property={property} item={node} />
                  {url ? (
                    <a href={url} rel="nofollow ugc">
                      {title}
                    </a>
                  ) : (
                    title
                  )}
                </strong>
                <span className="muted">{details.filter(Boolean).join(' · ')}</span>
              </span>
            </li>
          ))}
        </ul>
      </Section>
    );
  };
}

export const Awards = entries('vivo:awardOrHonor', (award) => ({
  when: yearsOf(award),
  title: nameOf(award),
  details: texts(award, 'prns:awardConferredBy'),
}));

export const Education = entries('vivo:educationalTraining', (training) => ({
  when: yearsOf(training),
  title: nameOf(training),
  details: texts(training, 'prns:trainingAtOrganization', 'prns:trainingLocation').filter(
    (text) => text !== nameOf(training),
  ),
}));

export const Grants = entries('vivo:hasResearcherRole', (role, descriptions) => {
  const [grant] = follow(descriptions, role, 'vivo:roleContributesTo');
  return {
    when: yearsOf(grant),
    title: nameOf(grant ?? role),
    details: [
      ...texts(grant, 'prns:grantAwardedBy', 'vivo:sponsorAwardId'),
      textOf(role, 'vivo:description'),
    ],
  };
});

export const Activities = entries('vivo:hasRole', (role) => ({
  when: yearsOf(role),
  title: nameOf(role),
  details: texts(role, 'vivo:description'),
}));

/** A link's label is its address. */
export const Links = entries('vivo:webpage', (link) => {
  const url = /^https?:/i.test(nameOf(link)) ? URL.parse(nameOf(link)) : null;
  const title = textOf(link, 'vivo:linkAnchorText');
  return {
    when: textOf(link, 'dcterms:issued')?.slice(0, 4),
    title: title ?? nameOf(link),
    url: url?.href,
    details: [title && url?.hostname],
  };
});
