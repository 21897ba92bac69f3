import { consolePage } from '@/components/admin/console-page';
import { showGroups } from '@/components/admin/ontology/groups';

export default consolePage('/admin/groups', showGroups);
