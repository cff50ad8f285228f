import { GfxError, unknownName } from '../errors.ts';

/** Lays `given` over `defaults`, in the defaults' order, so that equal states give equal JSON. */
export function withDefaults<T extends object>(owner: string, defaults: T, given: Partial<T>): T {
  const merged = { ...defaults };
  for (const key of Object.keys(given) as (keyof T & string)[]) {
    if (!Object.hasOwn(defaults, key)) throw unknownName(owner, 'field', key, Object.keys(defaults));
    if (given[key] !== undefined) merged[key] = given[key];
  }
  return Object.freeze(merged);
}

/** Refuses a wrong word where it is written; WebGPU would refuse it only at some later draw. */
export function checkWords(field: string, allowed: readonly string[], ...words: (string | undefined)[]): void {
  for (const word of words) {
    if (!allowed.includes(word as string)) {
      throw new GfxError(`${field} cannot be '${word}'; it is one of ${allowed.join(', ')}`);
    }
  }
}
