import { links, mesh, person, position, pubmed, table } from './feeds';

// Three invented colleagues. Ada and Bo share paper 1, Bo and Cy share paper 3, and paper 2 is Ada's alone.

export const PEOPLE = [
  person('Ada Quill', {
    emailaddr: 'ada@example.edu',
    phone: '555-0101',
    addressline1: '7 Quince Lane',
    city: 'Larkfield',
    latitude: 42.3,
    longitude: -71.1,
  }),
  person('Bo Ødegård'),
  person('Cy Reed'),
];

export const POSITIONS = [
  position('ada', 'Allergy', { facultyrank: 'Full Professor', facultyrankorder: 1 }),
  position('ada', 'Medicine', { primaryaffiliation: 0, affiliationorder: 2, title: 'Lecturer' }),
  position('bo', 'Medicine'),
  position('cy', 'Medicine', { divisionname: 'Chest Clinic' }),
];

export const PAPERS = [
  {
    pmid: 1,
    title: 'Asthma in children.',
    date: '2021-03-04',
    authors: ['Ada Quill', 'Xi Out', 'Bo Ødegård'],
    headings: ['Asthma*', 'Lung'],
    doi: '10.5555/one',
  },
  { pmid: 2, title: 'Pollen & <dust>.', date: '2019-07-01', authors: ['Ada Quill'], headings: ['Pollen*'] },
  {
    pmid: 3,
    title: 'Lung volumes.',
    date: '2023-01-01',
    authors: ['Cy Reed', 'Bo Ødegård', 'Xi Out'],
    headings: ['Lung*'],
  },
];

export const FACULTY = {
  'Person.csv': table(PEOPLE),
  'PersonAffiliation.csv': table(POSITIONS),
  'PersonPublication.csv': links({ ada: [1, 2], bo: [1, 3], cy: [3] }),
  'PersonOverview.csv': table([{ internalusername: 'ada', overview: 'I study wheezing.' }]),
  'PersonAward.csv': table([
    {
      internalusername: 'ada',
      awardname: 'Golden Lung',
      awardinginstitution: 'Chest Society',
      startyear: 2015,
    },
  ]),
  'pubmed.xml': pubmed(PAPERS),
  'mesh.xml': mesh([
    { name: 'Lung Diseases', trees: ['C08'] },
    { name: 'Asthma', trees: ['C08.127'], note: 'Narrowed airways.', terms: ['Bronchial Asthma'] },
    { name: 'Lung', trees: ['A04'] },
  ]),
};
