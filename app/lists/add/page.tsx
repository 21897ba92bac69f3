export { AddPeople as default } from '@/components/lists/my-lists';
