import type { Layout, PageType } from '@/lib/ontology/templates';
import type { Name } from '@/lib/rdf/namespaces';

export interface TemplateDefault {
  pageType: PageType;
  class?: Name;
  property?: Name;
  layout: Layout;
}

const modules = (...names: string[]) => names.map((module) => ({ module }));

export const TEMPLATES: TemplateDefault[] = [
  { pageType: 'profile', layout: { header: modules('title'), main: modules('properties'), side: [] } },
  {
    pageType: 'profile',
    class: 'foaf:Person',
    layout: {
      header: modules('person-header', 'contact'),
      main: modules('properties'),
      side: modules('positions'),
    },
  },
  {
    pageType: 'profile',
    class: 'vivo:InformationResource',
    layout: {
      header: modules('publication-header'),
      main: modules('local-authors', 'properties'),
      side: [],
    },
  },
  {
    pageType: 'profile',
    class: 'skco:Concept',
    layout: { header: modules('concept-header'), main: modules('properties'), side: modules('concept-tree') },
  },
  {
    pageType: 'profile',
    class: 'foaf:Organization',
    layout: {
      header: modules('organization-header'),
      main: modules('properties', 'members', 'publications'),
      side: modules('units'),
    },
  },
  {
    pageType: 'network',
    layout: { header: modules('network-header'), main: modules('network-list'), side: [] },
  },
  {
    pageType: 'connection',
    layout: { header: modules('connection-header'), main: modules('connection-facts'), side: [] },
  },
];
