import { distance } from 'fastest-levenshtein';

const MAX_NAME_LENGTH = 200;

/** The candidate that is the fewest edits from `name`, ignoring letter case, if that is `maxEdits` or fewer. */
export function nearestWithin(maxEdits: number, name: string, candidates: Iterable<string>): string | undefined {
  const lower = name.slice(0, MAX_NAME_LENGTH).toLowerCase();
  let nearest: string | undefined;
  let least = maxEdits + 1;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) >= least) continue;
    const edits = distance(lower, candidate.toLowerCase());
    if (edits < least) [nearest, least] = [candidate, edits];
  }
  return nearest;
}

/** The candidate that `name` is probably a slip for. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > MAX_NAME_LENGTH) return undefined;
  return nearestWithin(Math.min(2, Math.floor(name.length / 3)), name, candidates);
}

export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  const nearest = nearestName(name, candidates);
  return nearest && `Did you mean '${nearest}'?`;
}
