import { consolePage } from '@/components/admin/console-page';
import { showOverview } from '@/components/admin/overview';

export default consolePage('/admin', showOverview);
