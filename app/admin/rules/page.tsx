import { consolePage } from '@/components/admin/console-page';
import { showRules } from '@/components/admin/ontology/rules';

export default consolePage('/admin/rules', showRules);
