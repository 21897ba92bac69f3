import { across } from '../requests';

export default {
  '/edit/[id]/[property]': {
    audience: 'page',
    requests: (site) => across(['edit'], site.hiddenPeople, ['suggestions']),
  },
  '/api/v1/[...path]': {
    audience: 'api',
    requests: (site) => across(['api/v1/nodes'], [site.olive, ...site.hiddenPeople], ['suggestions']),
  },
};
