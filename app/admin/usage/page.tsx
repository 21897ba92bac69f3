import { consolePage } from '@/components/admin/console-page';
import { showUsage } from '@/components/admin/site/usage';

export default consolePage('/admin/usage', showUsage);
