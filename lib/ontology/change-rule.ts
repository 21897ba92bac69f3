import { sql } from '@/lib/db/sql';
import { CollegiumError } from '@/lib/errors';
import { setViewGroups } from '@/lib/graph/triples';
import { logRow, type Write } from '@/lib/graph/write';
import { GROUP } from '@/lib/security/groups';
import { canEdit } from '@/lib/security/viewer';
import { loadOntology } from './configuration';
import type { RuleOptions } from './defaults/rule-options';

/**
 * Creates or changes a class's rule for a property. A new view group reaches the triples that had the old one,
 * except where the owner has made a choice.
 */
export async function changeRule(
  write: Write,
  names: { class: string; property: string },
  options: RuleOptions,
): Promise<void> {
  if (!canEdit(write.viewer, GROUP.admins))
    throw new CollegiumError('not-allowed', 'Only admins may change rules.');
  const ontology = await loadOntology(write);
  const key = {
    class: ontology.expand(names.class),
    networkProperty: '',
    property: ontology.expand(names.property),
  };
  if (!ontology.classes.has(key.class) || !ontology.properties.has(key.property)) {
    throw new CollegiumError(
      'bad-input',
      `The ontology does not have both ${names.class} and ${names.property}.`,
    );
  }
  const before = ontology.rulesFor([key.class]).get(key.property)?.viewGroup ?? GROUP.public;
  const row = sql`SELECT * FROM class_property WHERE (class, network_property, property) = (${key.class}, '', ${key.property})`;
  await logRow(write, 'class_property', row, () =>
    write.prisma.classProperty.upsert({
      where: { class_networkProperty_property: key },
      create: { ...key, ...options, customised: true },
      update: { ...options, customised: true },
    }),
  );
  if (options.viewGroup === undefined || options.viewGroup === before) return;
  const predicate = ontology.id(key.property);
  await setViewGroups(
    write,
    sql`predicate = ${predicate} AND view_group IN (${before}, ${options.viewGroup})
      AND subject IN (SELECT subject FROM triple WHERE predicate = ${ontology.id('rdf:type')} AND object = ${ontology.id(key.class)})
      AND subject NOT IN (SELECT node FROM node_property WHERE predicate = ${predicate})`,
    options.viewGroup,
  );
}
