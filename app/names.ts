import { distance } from 'fastest-levenshtein';
import { assert } from './errors';

/** The maximum number of names in a message. More would make it hard to read. */
const MAX_LISTED_NAMES = 8;
/** A misspelt name is recognised if it has at most max(1, length / LETTERS_PER_ERROR) typing errors. */
const LETTERS_PER_ERROR = 3;

/** The candidate that `name` is most likely a misspelling of. */
export function closestName(name: string, candidates: Iterable<string>): string | undefined {
  const sorted = (text: string): string => [...text].sort().join('');
  const wanted = name.toLowerCase();
  let best: string | undefined;
  let bestCost = Math.floor(Math.max(1, wanted.length / LETTERS_PER_ERROR)) + 1;
  for (const candidate of candidates) {
    const offered = candidate.toLowerCase();
    // Two swapped letters count as one error. A name in which every letter is wrong never matches, even if it is short.
    const edits = distance(wanted, offered);
    const cost = edits === 2 && sorted(wanted) === sorted(offered) ? 1 : edits;
    if (cost < bestCost && cost < wanted.length) {
      best = candidate;
      bestCost = cost;
    }
  }
  return best;
}

/** `"a", "b" and "c"`, cut short when the list is long. */
export function listNames(names: Iterable<string>, conjunction = 'and'): string {
  const quoted = [...names].map((name) => `"${name}"`);
  if (quoted.length > MAX_LISTED_NAMES) return `${quoted.slice(0, MAX_LISTED_NAMES).join(', ')}, …`;
  return quoted.length < 2 ? quoted.join('') : `${quoted.slice(0, -1).join(', ')} ${conjunction} ${quoted.at(-1)}`;
}

/** Advice on how to correct an unknown name, worded as the end of a sentence. */
export function suggest(name: string, candidates: Iterable<string>): string {
  const known = [...candidates];
  const closest = closestName(name, known);
  if (closest !== undefined) return `did you mean "${closest}"?`;
  return known.length ? `use ${listNames(known, 'or')}.` : 'define it first.';
}

/** Looks up a name that the user gave. Inherited properties, such as `constructor`, are not found. */
export function own<T>(collection: Readonly<Record<string, T>>, name: string): T | undefined {
  return Object.hasOwn(collection, name) ? collection[name] : undefined;
}

/** Looks up a name that the file's schema has already checked. */
export function registered<T>(registry: Readonly<Record<string, T>>, name: string): T {
  const found = own(registry, name);
  assert(found !== undefined, `"${name}" is registered`);
  return found;
}
