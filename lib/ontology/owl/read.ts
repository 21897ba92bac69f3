import { Parser, type Quad } from 'n3';
import { CollegiumError, messageOf } from '@/lib/errors';
import { NAMESPACES, uri, type Prefixes } from '@/lib/rdf/namespaces';
import { readRdfXml } from '@/lib/rdf/rdfxml-reader';
import { decodeText, unpack, type Bytes } from '@/lib/text/decode';
import { rootName } from '@/lib/text/xml';
import { isTermType, isVocabulary } from './vocabulary';

export interface OntologyFile {
  /** Names the file in messages. */
  name: string;
  triples: readonly Quad[];
  /** As the file declares them. A namespace that the site lacks takes its prefix from here. */
  prefixes?: Prefixes;
}

/** An ontology is held in memory, and each of its terms by every process. */
export const MOST_ONTOLOGY_BYTES = 20 * 2 ** 20;
/** What a relative URI resolves against in a file that gives no base. */
export const NO_BASE = 'https://no-base.invalid/';

/** Whether triples describe a vocabulary rather than people and their work. */
export function isOntology(triples: readonly Quad[]): boolean {
  const types = triples.filter(
    ({ subject, predicate }) => predicate.value === uri('rdf:type') && subject.termType === 'NamedNode',
  );
  const count = (test: (type: string) => boolean): number =>
    new Set(types.filter(({ object }) => test(object.value)).map(({ subject }) => subject.value)).size;
  const [terms, items] = [count(isTermType), count((type) => !isVocabulary(type))];
  if (terms > items) return true;
  // An ontology may list many items, such as countries. An export of data may carry an ontology's header.
  const isDeclared = count((type) => type === uri('owl:Ontology')) > 0;
  const hasPeople = count((type) => /[#/](Person|FacultyMember|Authorship)$/.test(type)) > 0;
  return isDeclared && (items === 0 || (terms > 0 && !hasPeople));
}

const tooLarge = (name: string) =>
  new CollegiumError(
    'too-large',
    `${name} is larger than the limit of ${MOST_ONTOLOGY_BYTES / 2 ** 20} MB for an ontology.`,
  );

/** Ontology editors abbreviate namespaces as entities. Only short ones that the file itself spells out are taken. */
function expandAbbreviations(xml: string, name: string): string {
  const entities = new Map<string, string>();
  let added = 0;
  const expand = (text: string): string =>
    text.replace(/&([\w.-]+);/g, (reference, entity: string) => {
      const value = entities.get(entity) ?? reference;
      if ((added += value.length) > MOST_ONTOLOGY_BYTES) throw tooLarge(name);
      return value;
    });
  for (const [, entity = '', , value = ''] of xml
    .slice(0, 2 ** 16)
    .matchAll(/<!ENTITY\s+([\w.-]+)\s+(["'])([^<>"']{0,200})\2\s*>/g)) {
    const full = expand(value);
    if (full.length <= 200) entities.set(entity, full);
  }
  return entities.size > 0 ? expand(xml) : xml;
}

async function parseXml(text: string, name: string, triples: Quad[]): Promise<Prefixes> {
  // Profiles RNS writes each label as if it were a link.
  const xml = expandAbbreviations(text, name).replace(
    /<([\w-]+:(?:label|comment))\s+rdf:resource="([^"<]*)"\s*(?:\/>|>\s*<\/\1>)/g,
    '<$1>$2</$1>',
  );
  await readRdfXml([xml], { source: name, base: NO_BASE, prefixes: NAMESPACES }, (triple) =>
    triples.push(triple),
  );
  return Object.fromEntries(
    Array.from(xml.matchAll(/\sxmlns:([\w.-]+)\s*=\s*["']([^"'<]+)/g), ([, prefix, address]) => [
      prefix,
      address,
    ]),
  );
}

function parseTurtle(text: string, name: string, triples: Quad[]): Promise<Prefixes> {
  const prefixes: Record<string, string> = {};
  return new Promise((resolve, reject) => {
    new Parser({ baseIRI: NO_BASE }).parse(
      text,
      (error, triple) => {
        if (error)
          reject(new CollegiumError('bad-input', `${name}: the Turtle is malformed. ${messageOf(error)}`));
        else if (triple) triples.push(triple);
        else resolve(prefixes);
      },
      (prefix, address) => (prefixes[prefix] = address.value),
    );
  });
}

/** Reads RDF/XML, Turtle or N-Triples, gzipped or not. If it fails, `triples` has what came before the fault. */
export async function readOntologyFile(
  bytes: Bytes,
  name: string,
  triples: Quad[] = [],
): Promise<OntologyFile> {
  let text = '';
  for await (const part of decodeText(unpack(bytes, name), { source: name }))
    if ((text += part).length > MOST_ONTOLOGY_BYTES) throw tooLarge(name);
  if (!text.trim()) throw new CollegiumError('bad-input', `${name} is empty.`);
  const root = rootName(text);
  if (root === 'Ontology')
    throw new CollegiumError('bad-input', `${name} is in OWL/XML. Save it as RDF/XML or Turtle.`);
  const isXml = root === 'RDF' || /^\s*<[?!]/.test(text);
  return { name, triples, prefixes: await (isXml ? parseXml : parseTurtle)(text, name, triples) };
}
