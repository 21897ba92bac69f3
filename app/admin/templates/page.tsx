import { consolePage } from '@/components/admin/console-page';
import { showTemplates } from '@/components/admin/ontology/templates';

export default consolePage('/admin/templates', showTemplates);
