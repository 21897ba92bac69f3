import type { ReactNode } from 'react';
import { formatNumber } from '@/components/ui/format';
import type { Reference } from '@/lib/publications/references';
import { href } from '@/lib/web/links';

export interface BylineProps {
  reference: Reference;
  /** About how many names to show. */
  most: number;
  /** The person whose page this is. Their name is always shown, in bold. */
  self?: number;
}

/** The ranks to show: the first authors, the last, and in between those with a profile here. */
function chooseRanks({ reference: { authors, localAuthors }, most, self }: BylineProps): number[] {
  if (authors.length <= most) return authors.map((_, index) => index + 1);
  const leading = Array.from({ length: Math.ceil(most / 2) }, (_, index) => index + 1);
  const own = localAuthors.filter(({ person }) => person === self);
  const local = [...own, ...localAuthors].flatMap(({ rank }) =>
    rank && rank <= authors.length ? [rank] : [],
  );
  return [...new Set([...leading, authors.length, ...local])].slice(0, most).sort((a, b) => a - b);
}

/** An author list of any length, with local authors linked to their profiles. */
export function Byline(props: BylineProps): ReactNode {
  const { authors, localAuthors, hasAllAuthors } = props.reference;
  const byRank = new Map(localAuthors.map((author) => [author.rank, author]));
  const ranks = chooseRanks(props);
  // Unlinked names are gathered into runs of text, which keeps a long list cheap to send and to draw.
  const parts: ReactNode[] = [];
  let text = '';
  for (const [index, rank] of ranks.entries()) {
    if (index > 0) text += rank - 1 === ranks[index - 1] ? ', ' : ' … ';
    const [name, local] = [authors[rank - 1], byRank.get(rank)];
    if (!local) {
      text += name;
      continue;
    }
    parts.push(
      text,
      local.person === props.self ? (
        <strong key={rank}>{name}</strong>
      ) : (
        <a key={rank} href={href(local.path)}>
          {name}
        </a>
      ),
    );
    text = '';
  }
  if (!hasAllAuthors) text += ', et al.';
  if (ranks.length < authors.length) text += ` (${formatNumber(authors.length)} authors)`;
  return [...parts, text].filter(Boolean);
}
