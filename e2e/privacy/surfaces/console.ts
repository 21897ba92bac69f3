const page = (...paths) => ({ audience: 'page', requests: () => paths });

export default {
  '/admin': page('/admin'),
  '/admin/classes': page('/admin/classes?term=foaf:Person'),
  '/admin/properties': page('/admin/properties?term=vivo:overview'),
  '/admin/rules': page('/admin/rules'),
  '/admin/groups': page('/admin/groups'),
  '/admin/templates': page('/admin/templates'),
  '/admin/namespaces': page('/admin/namespaces'),
  '/admin/ontology': page('/admin/ontology'),
  '/admin/ontology/export': { audience: 'api', requests: () => ['/admin/ontology/export'] },
};
