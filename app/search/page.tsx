import { headers } from 'next/headers';
import { redirect } from 'next/navigation';
import { after } from 'next/server';
import type { ReactNode } from 'react';
import { FindPage } from '@/components/search/find-page';
import { ResultsPage } from '@/components/search/results-page';
import { WhyPage } from '@/components/search/why-page';
import { countSearch } from '@/lib/admin/usage';
import { preferredDisplayPath } from '@/lib/documents/address';
import { queryFor, readCriteria } from '@/lib/search/criteria';
import { nodeOfUri } from '@/lib/search/filters';
import { search } from '@/lib/search/search';
import { noteSearch } from '@/lib/search/top-searches';
import { callerOf } from '@/lib/web/caller';
import { href } from '@/lib/web/links';
import { positiveParam, queryOf, type SearchParams } from '@/lib/web/query';
import { pageReader } from '@/lib/web/readers';

export default async function SearchPage({
  searchParams,
}: {
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const [reader, query] = [await pageReader(), await queryOf(searchParams)];
  const criteria = await readCriteria(reader, query, query.get('tab') === 'all' ? 'everything' : 'people');
  if ([...query.keys()].every((name) => name === 'tab'))
    return <FindPage reader={reader} criteria={criteria} />;
  if (/^why/i.test(query.get('searchtype') ?? '')) {
    const node = nodeOfUri(reader.baseUrl, query.get('nodeuri') ?? '') ?? 0;
    return (
      <WhyPage reader={reader} criteria={criteria} node={node} page={positiveParam(query, 'page') ?? 1} />
    );
  }

  const results = await search(reader, queryFor(criteria));
  if (criteria.offset === 0) countSearch(reader.viewer, criteria.text, results.total);
  const { identified } = results.match;
  if (identified) redirect(href(await preferredDisplayPath(reader, { ids: [String(identified)] })));
  if (results.total > 0 && criteria.offset === 0) {
    const sent = await headers();
    // A whole campus may share one address, so the browser tells anonymous visitors apart too.
    const browser = reader.viewer.userId === null ? sent.get('user-agent') : '';
    after(() => noteSearch(reader, criteria.text, `${callerOf(sent, reader.viewer)} ${browser}`));
  }
  return <ResultsPage reader={reader} criteria={criteria} results={results} />;
}
