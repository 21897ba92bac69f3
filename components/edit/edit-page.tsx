import type { ReactNode } from 'react';
import { SuggestionQueue } from '@/components/finding/suggestion-queue';
import { NotFound } from '@/components/frame/not-found';
import { PageHead } from '@/components/frame/page-head';
import { Panels } from '@/components/frame/panels';
import { capitalised } from '@/components/ui/format';
import type { SignedIn } from '@/lib/accounts/signed-in';
import { nodeId } from '@/lib/documents/address';
import { readMenu, readProperty } from '@/lib/editing/menu';
import { isCollegiumError } from '@/lib/errors';
import { href, siteBasePath } from '@/lib/web/links';
import { setPageStatus } from '@/lib/web/status';
import { ChangeHistory } from './change-history';
import { EditMenu } from './edit-menu';
import { PropertyEditor } from './property-editor';
import { Workspace } from './workspace';

const FIRST_PAGE = { offset: 0, limit: 50 };

async function screenOf(
  session: SignedIn,
  node: number,
  part: string | undefined,
): Promise<[string, ReactNode]> {
  if (part !== undefined && part !== 'history' && part !== 'suggestions') {
    const state = await readProperty(session, node, part, FIRST_PAGE);
    return [
      `${capitalised(state.label)}: ${state.profile.name}`,
      <PropertyEditor key={part} initial={state} />,
    ];
  }
  const menu = await readMenu(session, node);
  const { profile } = menu;
  if (part === 'suggestions')
    return [`Suggested publications: ${profile.name}`, <SuggestionQueue key={part} profile={profile} />];
  return part
    ? [`History: ${profile.name}`, <ChangeHistory key={part} profile={profile} />]
    : [`Edit ${profile.name}`, <EditMenu key="menu" initial={menu} />];
}

async function refusal(error: unknown): Promise<ReactNode> {
  if (!isCollegiumError(error)) throw error;
  if (error.code !== 'not-allowed') return <NotFound />;
  await setPageStatus(403);
  return (
    <Panels header={<h1>{error.message}</h1>}>
      <PageHead title="Not allowed" />
      <p className="lead">Its owner can name you as a proxy, under Manage proxies in their account menu.</p>
      <a href={href('/edit')}>The profiles that you can edit</a>
    </Panels>
  );
}

/** The menu of a profile, or with `part` its history, its suggested publications or the editor of one property. */
export function EditPage({
  session,
  id,
  part,
}: {
  session: SignedIn;
  id: string;
  part?: string;
}): Promise<ReactNode> {
  const node = nodeId(id);
  return screenOf(session, node, part).then(
    ([title, screen]) => (
      <Workspace root={siteBasePath()} profile={node}>
        <PageHead title={title} />
        {screen}
      </Workspace>
    ),
    refusal,
  );
}
