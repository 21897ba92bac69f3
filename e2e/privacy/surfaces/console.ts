const page = (...paths) => ({ audience: 'page', requests: () => paths });

export default {
  '/admin': page('/admin'),
  '/admin/people': {
    audience: 'page',
    requests: (site) => [
      '/admin/people?only=hidden',
      '/admin/people?type=bibo:AcademicArticle&q=ask',
      '/admin/people?type=vivo:AwardReceipt',
      ...site.hiddenPeople.map((node) => `/admin/people?node=${node}`),
    ],
  },
  '/admin/accounts': page('/admin/accounts?q=ask'),
  '/admin/audit': page('/admin/audit'),
  '/admin/usage': page('/admin/usage'),
  '/admin/feeds': page('/admin/feeds'),
  '/admin/jobs': page('/admin/jobs'),
  '/admin/settings': page('/admin/settings'),
  '/admin/configuration': { audience: 'api', requests: () => ['/admin/configuration'] },
  '/logo': { audience: 'public', requests: () => [] },
  '/admin/classes': page('/admin/classes?term=foaf:Person'),
  '/admin/properties': page('/admin/properties?term=vivo:overview'),
  '/admin/rules': page('/admin/rules'),
  '/admin/groups': page('/admin/groups'),
  '/admin/templates': page('/admin/templates'),
  '/admin/namespaces': page('/admin/namespaces'),
  '/admin/ontology': page('/admin/ontology'),
  '/admin/ontology/export': { audience: 'api', requests: () => ['/admin/ontology/export'] },
};
