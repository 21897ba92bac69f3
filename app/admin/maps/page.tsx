import { consolePage } from '@/components/admin/console-page';
import { showMaps } from '@/components/admin/maps/maps';

export default consolePage('/admin/maps', showMaps);
