import { publicReader } from '@/lib/web/public-reader';
import { route } from '@/lib/web/replies';
import type { Shortcut } from '@/lib/web/shortcut';
import { answerProtocol } from './protocol';

export const sparqlShortcut: Shortcut = route(async (request) =>
  answerProtocol(await publicReader(), request),
);
