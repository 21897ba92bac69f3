import type { ReactNode } from 'react';
import type { ModuleProps } from '@/components/module';
import { MapView } from '@/components/network/on-demand';
import { EmptyNetwork, hrefOfNamed, networkOf, sizeOf, subjectName } from '@/components/network/shared';
import { countOf, formatNumber } from '@/components/ui/format';
import { readNetworkMap } from '@/lib/networks/read/places';
import { settings } from '@/lib/settings';

export async function NetworkMapModule({ page }: ModuleProps): Promise<ReactNode> {
  if (sizeOf(page) === 0) return <EmptyNetwork page={page} />;
  const { points, lines } = await readNetworkMap(page.reader, page.profile.node, networkOf(page));
  const places = points.map(({ latitude, longitude, city, people }) => ({
    latitude,
    longitude,
    name: city ?? `${latitude.toFixed(2)}, ${longitude.toFixed(2)}`,
    isHome: people[0]?.node === page.profile.node,
    people: people.map((person) => ({ name: person.name, url: hrefOfNamed(person) })),
  }));
  const hasHome = places[0]?.isHome ?? false;
  const located = places.reduce((sum, { people }) => sum + people.length, hasHome ? -1 : 0);
  if (located === 0) return <p className="empty">Nobody in this network has a public location.</p>;
  const { COLLEGIUM_MAP_TILES: url, COLLEGIUM_MAP_ATTRIBUTION: attribution } = settings();
  const unplaced = sizeOf(page) - located;
  return (
    <>
      <p className="muted">
        {hasHome && `${subjectName(page)} and `}
        {countOf(
          located,
          networkOf(page) === 'prns:coAuthorOf' ? 'co-author' : 'similar person',
          networkOf(page) === 'prns:coAuthorOf' ? undefined : 'similar people',
        )}
        , in {countOf(places.length, 'place')}.
        {lines.length > 0 && ' A line joins places whose people have published together.'}
        {unplaced > 0 && ` Not on the map: ${formatNumber(unplaced)}.`}
      </p>
      <div className="needs-script map-frame">
        <MapView places={places} lines={lines} tiles={url ? { url, attribution } : undefined} />
      </div>
      <table className="places">
        <thead>
          <tr>
            <th scope="col">Place</th>
            <th scope="col">People</th>
          </tr>
        </thead>
        <tbody>
          {places.map(({ name, people }, index) => (
            <tr key={index}>
              <th scope="row">{name}</th>
              <td>
                {people.map(({ name, url }) => (
                  <a key={url} href={url}>
                    {name}
                  </a>
                ))}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}
