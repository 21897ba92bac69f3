import { consolePage } from '@/components/admin/console-page';
import { showResearchGroups } from '@/components/groups/console';

export default consolePage('/admin/research-groups', showResearchGroups);
