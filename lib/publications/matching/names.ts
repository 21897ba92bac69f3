import { authorGiven, findAuthor, surname, type PersonName } from '@/lib/publications/author-match';
import type { Author } from '@/lib/publications/paper';

const surnameKeys = (name: string): string[] => {
  const { umlautFree, joined, core } = surname(name);
  return [...new Set([joined, umlautFree, ...core])];
};

/** A person's given names, taken apart as an author's are. */
export const givenNamesOf = ({ firstName, middleName, lastName }: PersonName): string[] =>
  authorGiven({ lastName, foreName: `${firstName ?? ''} ${middleName ?? ''}`.trim() });

/**
 * People by the words of their surname and by ORCID iD, so that a paper is compared only with the few who could have
 * written it.
 */
export class NameIndex<Person extends PersonName> {
  private readonly byKey = new Map<string, Person[]>();

  constructor(people: Iterable<Person>) {
    for (const person of people) {
      const keys = surnameKeys(person.lastName);
      // Family and given name may have changed places.
      if (person.firstName)
        keys.push(`${surname(person.firstName).joined} ${surname(person.lastName).joined}`);
      for (const key of person.orcid ? [...keys, person.orcid] : keys) {
        const holders = this.byKey.get(key);
        if (holders) holders.push(person);
        else this.byKey.set(key, [person]);
      }
    }
  }

  /** Each person who may be among these authors, with their place in the list. */
  find(authors: Author[], isWanted: (person: Person) => boolean = () => true): Map<Person, number> {
    const namesakes = new Map<Person, Author[]>();
    for (const author of authors) {
      if (author.isGroup) continue;
      const swapped = `${surname(author.lastName).joined} ${surname(author.foreName ?? '').joined}`;
      for (const key of [...surnameKeys(author.lastName), swapped, author.orcid ?? '']) {
        for (const person of this.byKey.get(key) ?? []) {
          const named = namesakes.get(person);
          if (!named) namesakes.set(person, [author]);
          else if (named.at(-1) !== author) named.push(author);
        }
      }
    }
    const places = new Map<Person, number>();
    for (const [person, named] of namesakes) {
      if (!isWanted(person)) continue;
      // Another iD is strong evidence, but some people have two, so it is left to the score.
      const at =
        findAuthor(person, named) ?? (person.orcid ? findAuthor({ ...person, orcid: null }, named) : null);
      const author = at === null ? undefined : named[at];
      if (author) places.set(person, authors.indexOf(author));
    }
    return places;
  }
}
