import { consolePage } from '@/components/admin/console-page';
import { showNamespaces } from '@/components/admin/ontology/namespaces';

export default consolePage('/admin/namespaces', showNamespaces);
