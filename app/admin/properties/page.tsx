import { consolePage } from '@/components/admin/console-page';
import { showProperties } from '@/components/admin/ontology/properties';

export default consolePage('/admin/properties', showProperties);
