import type { Position } from 'geojson';
import L from 'leaflet';
import { feature } from 'topojson-client';

type Atlas = Parameters<typeof feature>[0];
const ANTARCTICA = '010';

/** Leaflet would draw a ring that crosses the 180th meridian back across the whole world. */
function unwrapped(ring: Position[]): L.LatLngTuple[] {
  const crosses = ring.some(
    ([longitude = 0], at) => Math.abs(longitude - (ring[at - 1]?.[0] ?? longitude)) > 180,
  );
  return ring.map(([longitude = 0, latitude = 0]) => [
    latitude,
    crosses && longitude < 0 ? longitude + 360 : longitude,
  ]);
}

/** The countries of Natural Earth, from the site's own files. */
export async function loadCountries(): Promise<L.Layer> {
  const atlas = (await import('world-atlas/countries-50m.json')).default as unknown as Atlas;
  const countries = atlas.objects.countries && feature(atlas, atlas.objects.countries);
  const shapes = (countries && 'features' in countries ? countries.features : []).flatMap(
    ({ id, geometry }) => {
      if (id === ANTARCTICA) return [];
      return geometry.type === 'MultiPolygon'
        ? geometry.coordinates
        : geometry.type === 'Polygon'
          ? [geometry.coordinates]
          : [];
    },
  );
  return L.polygon(
    shapes.map((rings) => rings.map(unwrapped)),
    { className: 'map-land', interactive: false, pane: 'tilePane' },
  );
}
