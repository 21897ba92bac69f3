import { consoleWrites } from '@/test/console-writes';

// e2e/console.test.ts sends these as a curator and as an admin, for whom they work.
export default async function prepare({ site }) {
  return Object.fromEntries(
    Object.entries(await consoleWrites(site)).map(([id, request]) => [id, { ...request, isForAdmins: true }]),
  );
}
