import { consolePage } from '@/components/admin/console-page';
import { showSettings } from '@/components/admin/site/settings';

export default consolePage('/admin/settings', showSettings);
