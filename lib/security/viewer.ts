import type { Queries } from '@/lib/db/database';
import { GROUP } from './groups';

export interface Viewer {
  /** The strongest role held. */
  readonly level: number;
  /** The personal groups held. */
  readonly groups: readonly number[];
  readonly userId: number | null;
}

const anonymous = (level: number): Viewer => ({ level, groups: [], userId: null });

/** A crawler, or a program that calls an API without credentials. */
export const PUBLIC = anonymous(GROUP.public);
/** A person who reads pages without signing in. */
export const VISITOR = anonymous(GROUP.noSearch);
/** Whoever runs a command on the server, and so holds the database anyway. */
export const OPERATOR = anonymous(GROUP.admins);

export function anonymousReader(userAgent: string | null): Viewer {
  return /bot|crawl|search|spider/i.test(userAgent ?? '') ? PUBLIC : VISITOR;
}

/** Finds nothing for a deactivated account. */
export async function findAccountViewer(db: Queries, userId: number): Promise<Viewer | undefined> {
  const user = await db.prisma.user.findUnique({
    where: { id: userId, isActive: true },
    select: { node: true, memberships: { select: { securityGroup: true } } },
  });
  if (!user) return undefined;
  const held = user.memberships.map(({ securityGroup }) => securityGroup);
  return {
    level: Math.min(GROUP.users, ...held),
    groups: [user.node, ...held.filter((group) => group > 0)],
    userId,
  };
}

export function canEdit(viewer: Viewer, editGroup: number): boolean {
  if (editGroup === GROUP.deleted || viewer.level > GROUP.users) return false;
  if (editGroup < 0) return viewer.level <= editGroup;
  return viewer.groups.includes(editGroup) || viewer.level <= GROUP.curators;
}
