import { consolePage } from '@/components/admin/console-page';
import { showAudit } from '@/components/admin/site/audit';

export default consolePage('/admin/audit', showAudit);
