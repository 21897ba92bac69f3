const template = { pageType: 'profile', class: 'lab:Kiln' };
const rule = { class: 'lab:Kiln', property: 'lab:heat' };

/** One request for each write of the ontology's screens, in an order in which all of them work. */
export const ONTOLOGY_WRITES = {
  addNamespace: { path: '/admin/namespaces', body: { prefix: 'lab', uri: 'https://example.edu/lab#' } },
  saveClass: { path: '/admin/classes', body: { uri: 'lab:Kiln', label: 'Kiln' } },
  saveProperty: { path: '/admin/properties', body: { uri: 'lab:heat', label: 'heat', isLiteral: true } },
  saveRule: { path: '/admin/rules', body: rule },
  saveGroup: { path: '/admin/groups', body: { kind: 'class', label: 'Kilns', classes: ['lab:Kiln'] } },
  saveTemplate: { path: '/admin/templates', body: { ...template, layout: {} } },
  removeTemplate: { path: '/admin/templates', body: template },
  removeGroup: { path: '/admin/groups', body: { kind: 'class', uri: 'prns:ClassGroupKilns' } },
  removeRule: { path: '/admin/rules', body: rule },
  removeTerm: { path: '/admin/terms', body: { uri: 'lab:Kiln' } },
  importOntology: {
    path: '/admin/ontology',
    body: Buffer.from('<https://example.edu/pots#Pot> a <http://www.w3.org/2002/07/owl#Class> .'),
  },
  removeNamespace: { path: '/admin/namespaces', body: { prefix: 'spare' } },
};
