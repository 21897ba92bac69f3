import type { Transaction } from '@/lib/db/database';
import { NAMESPACES, uri, type Name } from '@/lib/rdf/namespaces';
import { CLASS_GROUPS, CLASSES } from './classes';
import { PROPERTY_GROUPS } from './properties';
import type { RuleOptions } from './rule-options';
import { CLASS_RULES, COMMON_RULES, DETAIL_RULES } from './rules';
import { TEMPLATES } from './templates';

const groupUri = (name: string): string => uri(`prns:PropertyGroup${name}`);

const classRules = CLASSES.flatMap(([name]) =>
  Object.entries({ ...COMMON_RULES, ...CLASS_RULES[name] }).map(([property, options = []]) => ({
    class: uri(name),
    property: uri(property as Name),
    ...options.reduce<RuleOptions>((rule, option) => ({ ...rule, ...option }), {}),
  })),
);

const detailRules = DETAIL_RULES.flatMap(([subject, network, details]) =>
  details.map((property) => ({
    class: uri(subject),
    networkProperty: uri(network),
    property: uri(property),
  })),
);

/** The rows that Collegium ships for each configuration table. */
export const ONTOLOGY_DEFAULTS = {
  namespaces: Object.entries(NAMESPACES).map(([prefix, uri], index) => ({
    prefix,
    uri,
    sortOrder: index + 1,
  })),
  classes: CLASSES.map(([name, label, parent]) => ({ uri: uri(name), label, parent: parent && uri(parent) })),
  classGroups: CLASS_GROUPS.map(([name, label, sortOrder, classes]) => ({
    uri: uri(name),
    label,
    sortOrder,
    classes: classes.map(uri),
  })),
  propertyGroups: Object.keys(PROPERTY_GROUPS).map((label, index) => ({
    uri: groupUri(label),
    label,
    sortOrder: index + 1,
  })),
  properties: Object.entries(PROPERTY_GROUPS).flatMap(([group, properties]) =>
    properties.map(({ name, inverse, ...property }, index) => ({
      ...property,
      uri: uri(name),
      inverse: inverse && uri(inverse),
      propertyGroup: groupUri(group),
      sortOrder: index + 1,
    })),
  ),
  rules: [...classRules, ...detailRules],
  templates: TEMPLATES.map((template) => ({
    ...template,
    class: template.class && uri(template.class),
    property: template.property && uri(template.property),
  })),
};

/** Replaces the shipped rows with this release's. A row marked `customised` is the site's own, and stays. */
export async function installOntologyDefaults({ prisma }: Transaction): Promise<void> {
  async function replace<Row>(
    table: {
      deleteMany(filter: { where: { customised: boolean } }): Promise<unknown>;
      createMany(rows: { data: Row[]; skipDuplicates: boolean }): Promise<unknown>;
    },
    data: Row[],
  ): Promise<void> {
    await table.deleteMany({ where: { customised: false } });
    await table.createMany({ data, skipDuplicates: true });
  }
  await replace(prisma.namespace, ONTOLOGY_DEFAULTS.namespaces);
  await replace(prisma.ontologyClass, ONTOLOGY_DEFAULTS.classes);
  await replace(prisma.classGroup, ONTOLOGY_DEFAULTS.classGroups);
  await replace(prisma.propertyGroup, ONTOLOGY_DEFAULTS.propertyGroups);
  await replace(prisma.ontologyProperty, ONTOLOGY_DEFAULTS.properties);
  await replace(prisma.classProperty, ONTOLOGY_DEFAULTS.rules);
  await replace(prisma.pageTemplate, ONTOLOGY_DEFAULTS.templates);
}
