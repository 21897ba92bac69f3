import type { Action } from '@/lib/protocols/actions/action';
import { ONTOLOGY_ACTIONS } from './ontology';

export const CONSOLE_ACTIONS: readonly Action[] = [...ONTOLOGY_ACTIONS];
