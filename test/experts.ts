import { links, mesh, person, position, pubmed, table } from './feeds';

// An invented medical school with something for every kind of search.

const year = new Date().getUTCFullYear();
const paper = (pmid, title, authors, headings = [], more = {}) => ({
  pmid,
  title,
  authors,
  headings,
  date: `${year - 1}-01-01`,
  ...more,
});
const FULL = { facultyrank: 'Professor', facultyrankorder: 1 };
const ASSISTANT = { facultyrank: 'Assistant Professor', facultyrankorder: 3, title: 'Assistant Professor' };
const HOSPITAL = { institutionname: 'Wrenfield Hospital', institutionabbreviation: 'WH' };

export const EXPERTS = {
  'Person.csv': table([
    person('Ada Smith', {
      displayname: 'Ada M. Smith, MD',
      emailaddr: 'ada@example.edu',
      phone: '555-0101',
      addressline1: '7 Quince Lane',
      addressline4: 'Larkfield, MA 00000',
      latitude: 42.3,
      longitude: -71.1,
    }),
    person('Bo Smithson'),
    person('Łukasz Ødegård', { internalusername: 'lukasz' }),
    person("Dara O'Brien"),
    person('伟 王', { internalusername: 'wei', displayname: '王伟' }),
    person('Will May'),
    person('Hedda Unseen', { isvisible: 0 }),
  ]),
  'PersonAffiliation.csv': table([
    position('ada', 'Medicine', { ...FULL, divisionname: 'Chest Clinic' }),
    position('ada', 'Surgery', { primaryaffiliation: 0, affiliationorder: 2, title: 'Lecturer' }),
    position('bo', 'Medicine', { ...ASSISTANT, ...HOSPITAL }),
    position('lukasz', 'Surgery', FULL),
    position('dara', 'Surgery', ASSISTANT),
    position('wei', 'Medicine', FULL),
    position('will', 'Nursing'),
    position('hedda', 'Alchemy', FULL),
  ]),
  'PersonFilterFlag.csv': table([
    { internalusername: 'ada', personfilter: 'Mentor' },
    { internalusername: 'ada', personfilter: 'Media' },
    { internalusername: 'bo', personfilter: 'Mentor' },
  ]),
  'PersonOrcid.csv': table([{ internalusername: 'ada', orcid: '0000-0002-1825-0097' }]),
  'PersonOverview.csv': table([
    { internalusername: 'will', overview: 'I study wheezing & <b>breathing</b> in Gießen.' },
  ]),
  'PersonAward.csv': table([{ internalusername: 'dara', awardname: 'Golden Scalpel', startyear: 2015 }]),
  'PersonPublication.csv': links({
    ada: [90001, 90002, 90003],
    bo: [90001, 90004],
    lukasz: [90005, 90006],
    dara: [90007],
    wei: [90008],
    hedda: [90009],
  }),
  'pubmed.xml': pubmed([
    paper(90001, 'Asthma and air quality in children.', ['Ada Smith', 'Bo Smithson'], ['Asthma*'], {
      doi: '10.5555/Air.1',
    }),
    paper(90002, 'Asthma inhalers for runners.', ['Ada Smith'], ['Asthma*']),
    paper(90003, 'Obesity at school.', ['Ada Smith'], ['Obesity*'], { date: '2015-03-01' }),
    paper(90004, 'The quality of air in wards.', ['Bo Smithson'], ['Heart', 'Attack Behavior']),
    paper(90005, 'Margins after resection.', ['Łukasz Ødegård'], ['Neoplasms*']),
    paper(90006, 'Stents & <balloons>.', ['Łukasz Ødegård'], ['Myocardial Infarction*']),
    paper(90007, 'IL-6 in COVID-19, after Ada Smith.', ["Dara O'Brien"]),
    paper(90008, 'Running with obesity and asthma.', ['Wei Wang']),
    paper(90009, 'Asthma and philosophers.', ['Hedda Unseen']),
  ]),
  'mesh.xml': mesh([
    { name: 'Asthma', trees: ['C08'], terms: ['Bronchial Asthma'] },
    { name: 'Neoplasms', trees: ['C04'], terms: ['Cancer', 'Tumors'] },
    { name: 'Myocardial Infarction', trees: ['C14'], terms: ['Heart Attack'] },
  ]),
};
