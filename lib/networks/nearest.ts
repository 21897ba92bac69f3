import { fold } from '@/lib/text/fold';

export interface Place {
  person: number;
  latitude: number;
  longitude: number;
  building: string | null;
  floor: number | null;
  room: string | null;
  institution: number | null;
  department: number | null;
  division: number | null;
}

const NEIGHBORS = 5;

/** The groups that a person belongs to, nearest first. A group needs all of its parts. */
function groupsOf({
  latitude,
  longitude,
  floor,
  institution,
  department,
  division,
  ...place
}: Place): string[] {
  const [building, room] = [place.building, place.room].map((name) => name && fold(name));
  const tiers = [
    [building ?? '', room],
    [building ?? '', floor],
    [building],
    [institution, department, division],
    [institution, department],
    [institution],
    [],
  ];
  return tiers.flatMap((parts, tier) =>
    parts.includes(null) ? [] : [JSON.stringify([latitude, longitude, tier, ...parts])],
  );
}

/**
 * Each person's nearest few at the same point. Within a group, each takes those who follow them by id, in a
 * ring: the choice is the same every time, and does not fall on the same five for everybody.
 */
export function nearestNeighbors(places: readonly Place[]): Map<number, number[]> {
  const groups = new Map<string, number[]>();
  const seats = places
    .toSorted((a, b) => a.person - b.person)
    .map((place) => ({
      person: place.person,
      rings: groupsOf(place).map((key) => {
        const members = groups.get(key) ?? [];
        groups.set(key, members);
        return { members, seat: members.push(place.person) - 1 };
      }),
    }));
  return new Map(
    seats.map(({ person, rings }) => {
      const chosen = new Set<number>();
      for (const { members, seat } of rings) {
        for (let step = 1; step < members.length && chosen.size < NEIGHBORS; step++)
          chosen.add(members[(seat + step) % members.length] ?? person);
      }
      return [person, [...chosen]];
    }),
  );
}
