export { ListScreen as default } from '@/components/lists/list';
