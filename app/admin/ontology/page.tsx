import { consolePage } from '@/components/admin/console-page';
import { showTransfer } from '@/components/admin/ontology/transfer';

export default consolePage('/admin/ontology', showTransfer);
