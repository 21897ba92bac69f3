import type { z } from 'zod';
import { requireRole, type ConsoleRole } from '@/lib/admin/access';
import type { Action } from '@/lib/protocols/actions/action';

/** An operation of the console, which is refused to anyone without the role. */
export function consoleAction<Input extends z.ZodObject, Reply extends z.ZodType>(
  role: ConsoleRole,
  action: Action<Input, Reply>,
): Action<Input, Reply> {
  return {
    ...action,
    summary: `For ${role}: ${action.summary}`,
    async perform(session, input, request) {
      requireRole(session.viewer, role);
      return action.perform(session, input, request);
    },
  };
}
