import './network.css';
import type { Module } from '@/components/module';
import { ConceptCategories, ConceptCloud } from './concepts';
import { NetworkDetails } from './details';
import { CoAuthorGraphModule, CollaborationGraph } from './graph/modules';
import { NetworkMapModule } from './map/module';
import { NetworkStanding, PeopleList } from './people';
import { ConceptReasons, ConnectionMethod, ConnectionSummary, PaperReasons } from './reasons';
import {
  IntroductionLink,
  Leading,
  LeadingConcepts,
  SameDepartment,
  SimilarConcepts,
  TopJournals,
} from './side';
import { NetworkTimeline } from './timeline';

export const NETWORK_MODULES: Readonly<Record<string, Module>> = {
  leading: Leading,
  'same-department': SameDepartment,
  'introduction-link': IntroductionLink,
  'similar-concepts': SimilarConcepts,
  'top-journals': TopJournals,
  'leading-concepts': LeadingConcepts,
  'people-list': PeopleList,
  'network-standing': NetworkStanding,
  'network-details': NetworkDetails,
  'network-timeline': NetworkTimeline,
  'network-map': NetworkMapModule,
  'co-author-graph': CoAuthorGraphModule,
  'collaboration-graph': CollaborationGraph,
  'concept-cloud': ConceptCloud,
  'concept-categories': ConceptCategories,
  'connection-summary': ConnectionSummary,
  'connection-method': ConnectionMethod,
  'paper-reasons': PaperReasons,
  'concept-reasons': ConceptReasons,
};
