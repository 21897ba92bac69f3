import { consolePage } from '@/components/admin/console-page';
import { showJobs } from '@/components/admin/data/jobs';

export default consolePage('/admin/jobs', showJobs);
