import { consolePage } from '@/components/admin/console-page';
import { showFeeds } from '@/components/admin/data/feeds';

export default consolePage('/admin/feeds', showFeeds);
