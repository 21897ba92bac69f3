import type { Name } from '@/lib/rdf/namespaces';
import { GROUP } from '@/lib/security/groups';
import {
  ADMINS_ONLY,
  atMost,
  DETAIL,
  EXPAND,
  limit,
  NETWORK,
  OWN_EDITOR,
  ownerMay,
  search,
  shownBy,
  UNLISTED,
  type RuleOptions,
} from './rule-options';

type ClassRules = { [Property in Name]?: RuleOptions[] };

const ADDS = ownerMay('create', 'delete');
const WRITES = ownerMay('change', 'create', 'delete');
const MANAGES = ownerMay('change', 'create', 'link', 'delete');
const TOP_FIVE = [DETAIL, EXPAND, limit(5), UNLISTED];
const LONG_TEXT = [DETAIL, search(0.5), WRITES, atMost(1)];
const PHOTO = [UNLISTED, OWN_EDITOR, ownerMay('create', 'link', 'delete')];
const TIE = [DETAIL, EXPAND, OWN_EDITOR, ownerMay()];
const LINKS = [EXPAND, search(0.5), shownBy('links'), OWN_EDITOR, WRITES, atMost(100)];
const YEARS: ClassRules = { 'prns:startDate': [], 'prns:endDate': [] };

/** Every class has these. */
export const COMMON_RULES: ClassRules = {
  'rdf:type': [EXPAND, UNLISTED, { minCardinality: 1 }],
  'rdfs:label': [search(1), UNLISTED],
};

export const CLASS_RULES: { [Class in Name]?: ClassRules } = {
  'foaf:Agent': {
    'vivo:phoneNumber': [DETAIL, search(0.5), UNLISTED, ownerMay()],
    'vivo:faxNumber': [DETAIL, search(0.5), UNLISTED, ownerMay()],
  },
  'foaf:Person': {
    'prns:fullName': [search(0.5), UNLISTED],
    'foaf:firstName': [search(0.1), UNLISTED],
    'vivo:middleName': [DETAIL, search(0.5), UNLISTED],
    'foaf:lastName': [search(0.5), UNLISTED],
    'bibo:suffixName': [DETAIL, search(0.01), UNLISTED],
    'vivo:mailingAddress': [DETAIL, EXPAND, search(0.1), UNLISTED, OWN_EDITOR, ownerMay()],
    'vivo:email': [search(0.1), UNLISTED, ownerMay(), { viewGroup: GROUP.noSearch }],
    'prns:mainImage': PHOTO,
    'prns:latitude': [UNLISTED],
    'prns:longitude': [UNLISTED],
    'vivo:preferredTitle': [search(0.1), UNLISTED],
    'vivo:personInPosition': [DETAIL, EXPAND, search(0.1), UNLISTED],
    'prns:personInPrimaryPosition': [EXPAND, search(0.01), UNLISTED],
    'vivo:awardOrHonor': [DETAIL, EXPAND, search(0.1), shownBy('awards'), OWN_EDITOR, WRITES],
    'vivo:overview': LONG_TEXT,
    'vivo:hasResearchArea': [...TOP_FIVE, NETWORK, search(0.25), OWN_EDITOR, ownerMay()],
    'prns:coAuthorOf': [...TOP_FIVE, NETWORK],
    'prns:similarTo': [...TOP_FIVE, NETWORK],
    'prns:physicalNeighborOf': TOP_FIVE,
    'prns:hasFacultyRank': [EXPAND, search(0.001), UNLISTED],
    'vivo:authorInAuthorship': [
      DETAIL,
      EXPAND,
      NETWORK,
      search(0.1),
      shownBy('publications'),
      OWN_EDITOR,
      WRITES,
    ],
    'prns:hasFeaturedAuthorship': [DETAIL, UNLISTED, OWN_EDITOR, ownerMay('link', 'delete'), atMost(10)],
    'vivo:hasCollaborator': TIE,
    'prns:hasCurrentAdvisor': TIE,
    'prns:hasPastAdvisor': TIE,
    'prns:hasCurrentAdvisee': TIE,
    'prns:hasPastAdvisee': TIE,
    'vivo:orcidId': [search(0.5), UNLISTED, OWN_EDITOR, WRITES, atMost(1)],
    'prns:personId': [search(0.5), UNLISTED, OWN_EDITOR, ADMINS_ONLY],
    'vivo:educationalTraining': [DETAIL, EXPAND, search(0.1), shownBy('education'), OWN_EDITOR, MANAGES],
    'vivo:freetextKeyword': [DETAIL, search(0.5), OWN_EDITOR, MANAGES],
    'vivo:hasResearcherRole': [DETAIL, EXPAND, search(0.3), shownBy('grants'), OWN_EDITOR, WRITES],
    'vivo:hasRole': [DETAIL, EXPAND, search(0.1), shownBy('activities'), OWN_EDITOR, WRITES],
    'vivo:hasMemberRole': [DETAIL, EXPAND, NETWORK, search(0.1), OWN_EDITOR, ownerMay()],
    'vivo:webpage': LINKS,
    'prns:mediaLinks': LINKS,
  },
  'foaf:Organization': {
    'vivo:subOrganizationWithin': [DETAIL, EXPAND, UNLISTED],
    'vivo:hasSubOrganization': [DETAIL, EXPAND, UNLISTED],
    'vivo:overview': LONG_TEXT,
  },
  'foaf:Group': {
    'prns:mainImage': PHOTO,
    'prns:welcome': LONG_TEXT,
    'prns:aboutUs': LONG_TEXT,
    'vivo:contributingRole': [DETAIL, EXPAND, NETWORK, limit(20), search(0.1), OWN_EDITOR, ADDS],
    'vivo:overview': LONG_TEXT,
    'vivo:contactInformation': [DETAIL, WRITES, atMost(1)],
    'vivo:webpage': LINKS,
    'prns:mediaLinks': LINKS,
    'prns:associatedInformationResource': [DETAIL, search(0.5), OWN_EDITOR, MANAGES],
  },
  'vivo:Position': {
    'vivo:hrJobTitle': [search(1)],
    'vivo:positionInOrganization': [EXPAND],
    'prns:positionInDepartment': [EXPAND],
    'prns:positionInDivision': [EXPAND],
    'prns:isPrimaryPosition': [],
    'prns:sortOrder': [UNLISTED],
    'vivo:positionForPerson': [DETAIL],
  },
  'vivo:Address': {
    'vivo:address1': [search(1)],
    'vivo:address2': [search(1)],
    'vivo:address3': [search(1)],
    'vivo:addressCity': [search(1)],
    'vivo:addressState': [search(1)],
    'vivo:addressPostalCode': [search(1)],
    'vivo:mailingAddressFor': [DETAIL],
  },
  'vivo:Authorship': {
    'rdfs:label': [UNLISTED],
    'vivo:linkedAuthor': [EXPAND],
    'vivo:authorRank': [],
    'vivo:linkedInformationResource': [EXPAND, search(1)],
  },
  'vivo:InformationResource': {
    'prns:informationResourceReference': [search(0.1), UNLISTED],
    'bibo:pmid': [search(1), UNLISTED],
    'bibo:doi': [search(1), UNLISTED],
    'vivo:pmcid': [DETAIL, search(1), UNLISTED],
    'bibo:identifier': [DETAIL],
    'bibo:status': [UNLISTED],
    'prns:hasAuthorList': [UNLISTED],
    'prns:hasPublicationVenue': [UNLISTED],
    'prns:medlineTA': [UNLISTED],
    'prns:year': [UNLISTED],
    'prns:publicationDate': [UNLISTED],
    'bibo:volume': [DETAIL, UNLISTED],
    'bibo:issue': [DETAIL, UNLISTED],
    'bibo:pages': [DETAIL, UNLISTED],
    'bibo:abstract': [DETAIL],
    'dcterms:issued': [DETAIL, UNLISTED],
    'bibo:edition': [DETAIL],
    'dcterms:publisher': [DETAIL],
    'vivo:placeOfPublication': [DETAIL],
    'bibo:number': [DETAIL, search(0.5)],
    'dcterms:identifier': [DETAIL],
    'bibo:section': [DETAIL],
    'bibo:locator': [DETAIL],
    'bibo:presentedAt': [DETAIL, search(0.1)],
    'dcterms:contributor': [DETAIL],
    'dcterms:temporal': [DETAIL],
    'dcterms:spatial': [DETAIL],
    'vivo:supplementalInformation': [DETAIL],
    'bibo:uri': [DETAIL],
    'vivo:freetextKeyword': [DETAIL, search(0.25)],
    'vivo:informationResourceInAuthorship': [DETAIL, EXPAND, NETWORK, UNLISTED],
    'vivo:hasSubjectArea': [DETAIL, EXPAND, NETWORK],
    'prns:hasSubjectAreaMajorTopicList': [DETAIL, search(0.5), UNLISTED, OWN_EDITOR],
    'prns:hasSubjectAreaMinorTopicList': [DETAIL, search(0.125), UNLISTED, OWN_EDITOR],
  },
  'skco:Concept': {
    'prns:meshDescriptorUI': [search(1), UNLISTED],
    'prns:meshTreeNumber': [DETAIL, search(1), UNLISTED],
    'prns:meshSemanticGroupName': [search(1), UNLISTED],
    'prns:numberOfAuthors': [UNLISTED],
    'prns:numberOfPublications': [UNLISTED],
    'prns:uniquenessWeight': [UNLISTED],
    'skco:definition': [DETAIL, UNLISTED],
    'skco:altLabel': [DETAIL, UNLISTED],
    'skco:broader': [DETAIL, EXPAND, UNLISTED],
    'skco:narrower': [DETAIL, EXPAND, UNLISTED],
    'vivo:researchAreaOf': [...TOP_FIVE, NETWORK],
    'vivo:subjectAreaFor': [...TOP_FIVE, NETWORK, shownBy('publications')],
  },
  'vivo:AwardReceipt': {
    'prns:awardConferredBy': [search(0.01)],
    ...YEARS,
    'vivo:awardOrHonorFor': [DETAIL, EXPAND],
  },
  'prns:FacultyRank': { 'prns:sortOrder': [] },
  'vivo:Grant': {
    'vivo:sponsorAwardId': [search(0.5)],
    'prns:grantAwardedBy': [search(0.5)],
    'prns:principalInvestigatorName': [search(0.5)],
    ...YEARS,
    'bibo:abstract': [DETAIL, search(0.5)],
    'vivo:contributingRole': [DETAIL, EXPAND],
  },
  'vivo:Role': { 'vivo:description': [search(0.5)], ...YEARS, 'vivo:roleOf': [DETAIL, EXPAND] },
  'vivo:ResearcherRole': {
    'vivo:description': [search(0.5)],
    'vivo:researcherRoleOf': [EXPAND],
    'vivo:roleContributesTo': [EXPAND, search(1)],
  },
  'vivo:EducationalTraining': {
    'prns:trainingAtOrganization': [search(0.5)],
    'prns:trainingLocation': [search(0.5)],
    'vivo:degreeEarned': [],
    'vivo:majorField': [search(0.5)],
    'prns:endDate': [],
    'vivo:educationalTrainingOf': [DETAIL, EXPAND],
  },
  'vivo:MemberRole': {
    'vivo:memberRoleOf': [EXPAND],
    'vivo:roleContributesTo': [EXPAND, NETWORK, search(1)],
  },
  'vivo:URLLink': {
    'vivo:linkAnchorText': [search(0.5)],
    'dcterms:issued': [],
    'prns:publicationDate': [UNLISTED],
  },
  'owl:Class': { 'rdfs:subClassOf': [DETAIL] },
  'owl:ObjectProperty': { 'prns:tagName': [] },
  'owl:DatatypeProperty': { 'prns:tagName': [] },
};

const SHARED_PAPERS: Name[] = ['prns:numberOfPublications', 'prns:startDate', 'prns:endDate'];

/** What is said about one connection of a network: the subject's class, the network's property, the details. */
export const DETAIL_RULES: [subject: Name, network: Name, details: Name[]][] = [
  ['foaf:Person', 'vivo:hasResearchArea', SHARED_PAPERS],
  ['foaf:Person', 'prns:coAuthorOf', SHARED_PAPERS],
  ['foaf:Person', 'prns:similarTo', ['prns:numberOfSubjectAreas', 'prns:isAlsoCoAuthor']],
];
