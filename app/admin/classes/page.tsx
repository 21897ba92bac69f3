import { consolePage } from '@/components/admin/console-page';
import { showClasses } from '@/components/admin/ontology/classes';

export default consolePage('/admin/classes', showClasses);
