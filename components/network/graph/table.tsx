import type { ReactNode } from 'react';
import { formatNumber } from '@/components/ui/format';
import type { Drawing } from './model';

/** Each person with their strongest tie inwards. */
export function GraphTable({
  drawing: { people, ties },
  networkPath,
}: {
  drawing: Drawing;
  networkPath: string;
}): ReactNode {
  const byNode = new Map(people.map((person) => [person.node, person]));
  const rows = people.flatMap((person) => {
    const tie = ties.find(({ from, to }) =>
      person.via ? from === person.via && to === person.node : from === person.node || to === person.node,
    );
    const other = tie && byNode.get(tie.to === person.node ? tie.from : tie.to);
    return person.ring > 0 && tie && other ? [{ person, other, tie }] : [];
  });
  return (
    <details>
      <summary>Show as a table</summary>
      <table className="figures graph-table">
        <thead>
          <tr>
            {['Name', 'Papers', 'Writes with', 'Shared'].map((heading) => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
            <td />
          </tr>
        </thead>
        <tbody>
          {rows.map(({ person, other, tie }) => (
            <tr key={person.node}>
              <th scope="row">
                <a href={person.url}>{person.name}</a>
              </th>
              <td>{formatNumber(person.papers)}</td>
              <td>{other.name}</td>
              <td>{tie.shared}</td>
              <td>
                <a
                  href={`${byNode.get(tie.from)?.url}${networkPath}/${tie.to}`}
                  aria-label={`Why? ${person.name}`}
                >
                  Why?
                </a>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </details>
  );
}
