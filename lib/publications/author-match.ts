import { fold } from '@/lib/text/fold';
import { areFormsOfOneName, PARTICLES } from './author-match-names';
import type { Author } from './paper';

export interface PersonName {
  firstName: string | null;
  middleName: string | null;
  lastName: string;
  orcid: string | null;
}

interface Surname {
  joined: string;
  /** With ä, ö, ü, ø and å written out: Müller gives "mueller". */
  spelledOut: string;
  /** The words that are not particles. */
  core: string[];
}

const words = (name: string): string[] =>
  fold(name)
    .replace(/['’ʼ`´]/g, '')
    .match(/[\p{L}\p{M}]+/gu) ?? [];

const SPELLED_OUT: Record<string, string> = { ä: 'ae', ö: 'oe', ø: 'oe', ü: 'ue', å: 'aa' };
const MAX_REMEMBERED = 50_000;
const surnames = new Map<string, Surname>();

function surname(name: string): Surname {
  const known = surnames.get(name);
  if (known) return known;
  const all = words(name);
  const core = all.filter((word) => word.length > 1 && !PARTICLES.has(word));
  const joined = all.join('');
  const spelled = name.toLowerCase().replace(/[äöøüå]/g, (letter) => SPELLED_OUT[letter] ?? letter);
  const parsed = {
    joined,
    spelledOut: spelled.length === name.length ? joined : words(spelled).join(''),
    core: core.length > 0 ? core : all,
  };
  if (surnames.size >= MAX_REMEMBERED) surnames.clear();
  surnames.set(name, parsed);
  return parsed;
}

/** The words of given names, with run-together initials such as "PJ" taken apart. */
function givenWords(name: string | null | undefined, inCapitals: boolean): string[] {
  const initials = inCapitals
    ? /(?<!\p{L})[B-DF-HJ-NP-TV-XZ]{2,3}(?!\p{L})/gu
    : /(?<!\p{L})\p{Lu}{2,3}(?!\p{L})/gu;
  return words((name ?? '').replace(initials, (letters) => [...letters].join(' ')));
}

const isInCapitals = (name: string): boolean => name === name.toUpperCase();

function authorGiven({ foreName, initials, lastName }: Author): string[] {
  return foreName ? givenWords(foreName, isInCapitals(lastName)) : [...words(initials ?? '').join('')];
}

const isInitial = (word: string): boolean => word.length === 1 && word < '\u2e80';
const isSameName = (a: string, b: string): boolean => !isInitial(a) && (a === b || areFormsOfOneName(a, b));
const mayBeSame = (a: string, b: string): boolean =>
  isInitial(a) || isInitial(b) ? a[0] === b[0] : isSameName(a, b);

// How well given names agree. From FULL up, a whole name agrees and not only a letter.
const [NONE, WEAK, INITIAL, FULL, EXACT] = [0, 1, 2, 4, 6];

/** `ours` is the first name and then the middle names. The first name is `firstLength` words long. */
function givenScore(ours: string[], firstLength: number, theirs: string[]): number {
  const [our, their] = [ours[0], theirs[0]];
  if (!our || !their) return WEAK;
  // Xiao Ming, Xiao-ming and Xiaoming.
  const [ourJoined, theirJoined] = [ours.join(''), theirs.join('')];
  if (ourJoined === theirJoined) return ours.every(isInitial) ? INITIAL + 1 : EXACT + 1;
  if (!isInitial(their) && their === ours.slice(0, firstLength).join('') && firstLength > 1) return EXACT;
  if (!isInitial(our) && our === theirs.slice(0, 2).join('') && theirs.length > 1) return EXACT;

  const [ourRest, theirRest] = [ours.slice(1), theirs.slice(1)];
  if (mayBeSame(our, their)) {
    const base = isInitial(our) || isInitial(their) ? INITIAL : our === their ? EXACT : FULL;
    if (ourRest.length === 0 || theirRest.length === 0) return base;
    if (ourRest.some((a) => theirRest.some((b) => mayBeSame(a, b)))) return base + 1;
    // Xiao Ming is not Xiao Hong, and John A is not J B. A lone middle initial may be a former surname.
    const bothSpelled = !ourRest.every(isInitial) && !theirRest.every(isInitial);
    return base === INITIAL || bothSpelled ? NONE : FULL;
  }
  // Going by a middle name, on either side.
  if (ourRest.some((name) => isSameName(name, their))) return FULL;
  if (isInitial(their) && theirRest.some((name) => isSameName(name, our))) return FULL;
  const usual = ourRest[0];
  return usual &&
    theirs.length === 1 &&
    isInitial(our) !== isInitial(usual) &&
    mayBeSame(usual, their) &&
    isInitial(our)
    ? WEAK
    : NONE;
}

const [PART, SAME_CORE, SAME] = [1, 2, 3];

function surnameScore(ours: Surname, theirs: Surname): number {
  if (ours.joined === theirs.joined || ours.spelledOut === theirs.spelledOut)
    return ours.joined ? SAME : NONE;
  const [few, many] =
    ours.core.length <= theirs.core.length ? [ours.core, theirs.core] : [theirs.core, ours.core];
  if (few.length === 0 || !few.every((word) => many.includes(word))) return NONE;
  return few.length === many.length ? SAME_CORE : PART;
}

/** Returns a function that scores how surely an author's name is this person's, where 0 is not at all. */
function nameScorer(person: PersonName): (author: Author) => number {
  const last = surname(person.lastName);
  const inCapitals = isInCapitals(person.lastName);
  const first = givenWords(person.firstName, inCapitals);
  const given = [...first, ...givenWords(person.middleName, inCapitals)];
  const firstJoined = first.join('');

  return (author) => {
    const theirLast = surname(author.lastName);
    const family = surnameScore(last, theirLast);
    if (family === NONE) {
      const isSwapped =
        theirLast.joined === firstJoined && words(author.foreName ?? '').join('') === last.joined;
      return isSwapped && firstJoined ? FULL * 4 : NONE;
    }
    const theirs = authorGiven(author);
    // Part of a double surname is often indexed as a given name: "Maria Garcia" Lopez.
    const moved = theirs.filter((word, at) => at > 0 && (last.core.includes(word) || PARTICLES.has(word)));
    const score = givenScore(
      given,
      first.length,
      family === SAME ? theirs : theirs.filter((word) => !moved.includes(word)),
    );
    // An author with a surname that the person does not have needs more than an initial.
    const hasOtherSurname = theirLast.core.some((word) => !last.core.includes(word) && !given.includes(word));
    const needed = family === SAME ? WEAK : hasOtherSurname ? FULL : INITIAL;
    return score >= needed ? score * 4 + family : NONE;
  };
}

/**
 * The index of the author who is this person, or null. The person's ORCID iD decides where it appears, and
 * another iD rules an author out. Among equally good names, first beats last, which beats the middle.
 */
export function findAuthor(person: PersonName, authors: Author[]): number | null {
  const scoreName = nameScorer(person);
  let best: number | null = null;
  let bestScore = 0;
  authors.forEach((author, index) => {
    if (author.isGroup) return;
    const hasOrcids = person.orcid && author.orcid;
    if (hasOrcids && author.orcid !== person.orcid) return;
    const score = scoreName(author) + (hasOrcids ? 100 : 0);
    const winsTie = score > 0 && score === bestScore && index === authors.length - 1 && best !== 0;
    if (score > bestScore || winsTie) [best, bestScore] = [index, score];
  });
  return best;
}
