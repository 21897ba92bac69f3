import { oldTables } from './old-tables';

// A small site as Profiles RNS stores it.

// The first ids are among those that a new site gives to its vocabulary.
export const [ADA, BEN, CY, DEE, CO_AUTHOR_OF] = [40, 41, 5_000_042, 43, 4_000];
export const [ADA_ACCOUNT, BEN_ACCOUNT, CY_ACCOUNT, CLERK] = [50, 51, 52, 53];

export const someone = (name: string, personId: number, more) => {
  const [first, last] = name.split(' ');
  return {
    map: ['foaf:Person', 'Person', personId],
    'rdf:type': ['foaf:Person', 'foaf:Agent'],
    'rdfs:label': `${last}, ${first}`,
    'foaf:firstName': first,
    'foaf:lastName': last,
    'prns:fullName': name,
    ...more,
  };
};
const account = (label: string, userId: number, more = {}) => ({
  map: ['prns:User', 'User', userId],
  'rdf:type': 'prns:User',
  'rdfs:label': label,
  ...more,
});
const post = (holder: number, title: string, id: number) => ({
  map: ['vivo:Position', 'PersonAffiliation', id],
  'rdf:type': 'vivo:Position',
  'rdfs:label': title,
  'vivo:hrJobTitle': title,
  'prns:sortOrder': '1',
  'vivo:positionInOrganization': 70,
  'prns:positionInDepartment': 71,
  'vivo:positionForPerson': holder,
});
const authorship = (id: number, author: number, paper: number, rank?: string) => ({
  map: ['vivo:Authorship', 'Authorship', id],
  'rdf:type': 'vivo:Authorship',
  'rdfs:label': `Authorship ${id}`,
  'vivo:linkedAuthor': author,
  'vivo:linkedInformationResource': paper,
  ...(rank && { 'vivo:authorRank': rank }),
});
const paper = (id: number, title: string, more) => ({
  map: ['vivo:InformationResource', 'InformationResource', id],
  'rdf:type': ['vivo:InformationResource', 'bibo:Document', 'bibo:Article', 'bibo:AcademicArticle'],
  'rdfs:label': title,
  'prns:publicationDate': '2014-01-05T00:00:00',
  ...more,
});

const OLD_SITE = {
  [ADA]: someone('Ada Quill', 1207, {
    edit: ADA_ACCOUNT,
    alias: ['Username/AQ7', 'Person/1207'],
    choices: {
      'vivo:overview': ADA_ACCOUNT,
      'prns:emailEncrypted': ADA_ACCOUNT,
      'vivo:mailingAddress': -20,
      'vivo:phoneNumber': -20,
    },
    'vivo:overview': 'Secretly, a poet.',
    'vivo:email': { value: 'ada@example.edu', view: -20 },
    'prns:emailEncrypted': 'c2NyYW1ibGVk',
    'prns:latitude': '42.5',
    'prns:longitude': '-71.5',
    'vivo:mailingAddress': 65,
    'vivo:personInPosition': 60,
    'vivo:authorInAuthorship': [80, { value: 82, view: ADA_ACCOUNT }, 83],
    'vivo:awardOrHonor': [96, 95],
    'prns:coAuthorOf': { value: BEN, details: 99 },
    'prns:mainImage': 'https://example.edu/profile/Modules/PhotoHandler.ashx?NodeID=40',
  }),
  [BEN]: someone('Ben Reed', 33, {
    edit: BEN_ACCOUNT,
    'vivo:email': { value: 'ben@example.edu', view: -20 },
    'prns:emailEncrypted': { value: 'YmVu', view: -10 },
    'vivo:personInPosition': 61,
    'vivo:authorInAuthorship': 81,
    'vivo:hasResearchArea': { value: 75, view: BEN_ACCOUNT },
  }),
  [CY]: someone('Cy Marsh', 34, { view: CY_ACCOUNT, edit: CY_ACCOUNT }),
  [DEE]: someone('Dee Fenn', 35, { view: -50, edit: -50 }),
  [ADA_ACCOUNT]: account('Quill, Ada', 1, { 'prns:associatedPerson': ADA }),
  [BEN_ACCOUNT]: account('Reed, Ben', 2),
  [CY_ACCOUNT]: account('Marsh, Cy', 3),
  [CLERK]: account('Penn, Kit', 4),
  60: post(ADA, 'Professor', 1),
  61: post(BEN, 'Lecturer', 2),
  62: { ...post(BEN, 'Deleted post', 3), view: 0 },
  65: {
    'rdf:type': 'vivo:Address',
    'rdfs:label': '4 Lark Lane',
    'vivo:address1': '4 Lark Lane',
    'vivo:mailingAddressFor': ADA,
  },
  70: { 'rdf:type': 'foaf:Organization', 'rdfs:label': 'Larkfield University' },
  71: {
    'rdf:type': ['foaf:Organization', 'vivo:Department'],
    'rdfs:label': 'Medicine',
    alias: ['Unit/Medicine'],
  },
  75: { 'rdf:type': 'skco:Concept', 'rdfs:label': 'Asthma', 'prns:meshDescriptorUI': 'D-Asthma' },
  80: authorship(501, ADA, 90, '1'),
  81: authorship(502, BEN, 90, '2'),
  82: authorship(503, ADA, 91, '1'),
  83: authorship(504, ADA, 92),
  90: paper(1, 'Asthma in children.', {
    'bibo:pmid': '11',
    'prns:informationResourceReference':
      'Quill A, Reed B. Asthma in children. J Test. 2014 Jan 5; 12(3):45-9.',
    'prns:medlineTA': 'J Test',
    'vivo:hasSubjectArea': 75,
    'prns:hasSubjectAreaMajorTopicList': 'Asthma',
  }),
  91: paper(2, 'A paper she regrets.', { 'bibo:pmid': '12', 'prns:hasAuthorList': 'Quill A' }),
  92: paper(3, 'Verses for the ward', {
    'prns:informationResourceReference': 'Quill A. Verses for the ward. Ward Review. 2014; 2:7.',
  }),
  95: {
    map: ['vivo:AwardReceipt', 'Award', 8],
    'rdf:type': 'vivo:AwardReceipt',
    'rdfs:label': 'Golden Lung',
    'prns:startDate': '2019',
  },
  96: { 'rdf:type': 'vivo:AwardReceipt', 'rdfs:label': 'Silver Reed', 'prns:startDate': '2001' },
  99: { 'rdf:type': 'prns:ConnectionDetails', 'prns:numberOfPublications': '1' },
};
export const TABLES = oldTables(OLD_SITE, { 'prns:coAuthorOf': CO_AUTHOR_OF });
