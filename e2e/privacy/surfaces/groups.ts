import { across } from '../requests';

const page = (requests) => ({ audience: 'page', requests });
const withQueries = (paths, queries) => paths.flatMap((path) => queries.map((query) => `${path}?${query}`));

export default {
  '/groups': page(() => ['/groups']),
  '/admin/research-groups': page(() => ['/admin/research-groups']),
  '/display/[[...path]]': page(({ groups: [open, ...restricted] }) => [
    ...across(['display'], [open], ['members', 'map', 'collaboration', 'reports?report=topics']),
    // Three in a row, so that a viewer who sends only a third of these still meets each role.
    ...across(['display'], restricted, ['overview', 'members', 'roles']),
  ]),
  '/edit/[id]/[property]': page(({ groups: [open] }) =>
    across(
      ['edit'],
      [open],
      ['members?q=ask', 'publications', 'publications?among=members', 'settings?q=ask'],
    ),
  ),
  '/reports/[id]': page(({ groups }) => [
    ...withQueries([`/reports/${groups[0]}`], ['table=topics', 'table=departments']),
    `/reports/${groups[2]}?table=output`,
  ]),
  '/lists': page(() => ['/lists']),
  '/lists/add': page(({ groups, hiddenPeople }) => [
    `/lists/add?of=${groups[2]}`,
    `/lists/add?person=${hiddenPeople[0]}`,
  ]),
  '/lists/[id]': page(({ lists }) =>
    withQueries([`/lists/${lists[0]}`], ['tab=people', 'tab=map', 'tab=cluster']),
  ),
  '/lists/[id]/download': {
    audience: 'api',
    requests: ({ lists }) =>
      withQueries(across(['lists'], lists, ['download']), [
        'table=people',
        'table=publications',
        'table=connections',
      ]),
  },
  '/api/v1/[...path]': {
    audience: 'api',
    requests: ({ lists, groups }) => [`/api/v1/lists/${lists[0]}/people`, `/api/v1/groups/${groups[2]}`],
  },
};
