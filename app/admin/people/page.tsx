import { consolePage } from '@/components/admin/console-page';
import { showPeople } from '@/components/admin/people/list';

export default consolePage('/admin/people', showPeople);
