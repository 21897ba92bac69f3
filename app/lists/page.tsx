export { MyLists as default } from '@/components/lists/my-lists';
