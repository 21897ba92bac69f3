import { ONTOLOGY_WRITES } from '@/test/console-writes';

// e2e/console.test.ts sends these as an admin, for whom they work.
export default function prepare() {
  return Object.fromEntries(
    Object.entries(ONTOLOGY_WRITES).map(([id, request]) => [id, { ...request, isForAdmins: true }]),
  );
}
