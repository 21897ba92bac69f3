import type { Database } from '@/lib/db/database';
import { tidyTables } from '@/lib/graph/write';
import { refreshMeasures, runFullPass } from '@/lib/networks/full-pass';
import { settings } from '@/lib/settings';
import type { GroupName } from './enqueue';

export interface JobGroup {
  description: string;
  /** A crontab pattern, in UTC. Without one, the group runs only when asked. */
  schedule?: string;
  /** By name, in order. A long step should end early once the signal is aborted. */
  steps: Record<string, (db: Database, signal?: AbortSignal) => Promise<void>>;
}

export function jobGroups(): Record<GroupName, JobGroup> {
  const { COLLEGIUM_NIGHTLY_AT: time } = settings();
  return {
    nightly: {
      description: 'Ages the weights of papers and works out every network again',
      schedule: time === 'never' ? undefined : `${time.split(':').map(Number).reverse().join(' ')} * * *`,
      steps: { networks: (db, signal) => runFullPass(db, { signal }), statistics: tidyTables },
    },
    measures: {
      description: 'Works out closeness and betweenness after co-authors have changed',
      steps: { centrality: refreshMeasures },
    },
  };
}
