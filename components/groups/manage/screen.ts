import type { SignedIn } from '@/lib/accounts/signed-in';
import type { Menu } from '@/lib/editing/shapes';

/** What each screen of a group's managers gets. Reading `menu` has checked that they may edit the group. */
export interface GroupScreenProps {
  session: SignedIn;
  menu: Menu;
  query: URLSearchParams;
}
