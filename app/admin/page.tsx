import { consolePage } from '@/components/admin/console-page';

export default consolePage('/admin', () => ({
  title: 'Console',
  lead: 'Choose a task from the menu.',
  body: null,
}));
