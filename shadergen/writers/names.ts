/**
 * The one rule of naming: an author's name stays, unless the target reserves it or it is taken; then it gets the first
 * free ending of `_1`, `_2` and so on. Underscores that GLSL or WGSL forbid (`__`, `gl_`, a lone `_`) go first.
 */
import type { StructType } from '../ir/types.ts';
import { RESERVED_IN_ANY_STRUCT } from './reserved.ts';

const PLAIN_NAME = /^(?!gl_|GL_|webgl_|_webgl_|_$)(?!.*__)\w+$/;
/** WebGL refuses longer ones. */
const MAX_LENGTH = 240;

function legalise(name: string): string {
  if (name.length <= MAX_LENGTH && PLAIN_NAME.test(name)) return name;
  const words = name
    .slice(0, MAX_LENGTH)
    .split(/[\W_]+/)
    .filter(Boolean);
  if (/^(gl|GL|webgl)$/.test(words[0] ?? '') && words.length > 1) words.splice(0, 2, words[0]! + words[1]!);
  const joined = words.join('_');
  return /^[a-z]/i.test(joined) ? joined : `x${joined}`;
}

export class NameSet {
  readonly #taken: Set<string>;
  readonly #kept = new Set<string>();

  constructor(
    private readonly reserved: ReadonlySet<string>,
    taken: Iterable<string> = [],
  ) {
    this.#taken = new Set(taken);
  }

  /** Holds authors' names back from generated and renamed things that may ask first. */
  keepFor(names: Iterable<string>): void {
    for (const name of names) this.#kept.add(name);
  }

  claim(wanted: string, generated = false): string {
    const stem = legalise(wanted);
    let name = stem;
    for (
      let i = 1;
      this.reserved.has(name) || this.#taken.has(name) || ((generated || name !== wanted) && this.#kept.has(name));
      i++
    ) {
      name = `${stem}${stem.endsWith('_') ? '' : '_'}${i}`;
    }
    this.#taken.add(name);
    return name;
  }

  release(name: string): void {
    this.#taken.delete(name);
  }
}

/** Names for things that share a scope with nothing else. */
export function distinctNames(items: readonly { readonly name: string }[], reserved: ReadonlySet<string>): string[] {
  const names = new NameSet(reserved);
  names.keepFor(items.map(({ name }) => name));
  return items.map(({ name }) => names.claim(name));
}

const MEMBER_NAMES = new WeakMap<StructType, string[]>();

/** The same in every target but `hlsl9`, as a struct's members are part of a uniform's name. */
export function memberNames(type: StructType): string[] {
  if (!MEMBER_NAMES.has(type)) MEMBER_NAMES.set(type, distinctNames(type.members, RESERVED_IN_ANY_STRUCT));
  return MEMBER_NAMES.get(type)!;
}
