import { exportConfiguration } from '@/lib/admin/configuration-file';
import { download } from '@/lib/admin/download';

export const GET = download(async ({ db }) => ({
  name: 'collegium-configuration.json',
  mediaType: 'application/json',
  text: await db.transaction(exportConfiguration, { snapshot: true }),
}));
