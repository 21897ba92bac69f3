import { consolePage } from '@/components/admin/console-page';
import { showAccounts } from '@/components/admin/site/accounts';

export default consolePage('/admin/accounts', showAccounts);
