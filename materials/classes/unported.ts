/** Classes that bear on the picture but have no place in a port. Their objects are listed, and what they name is checked. */

import type { Declaration, ShaderData } from './definition.ts';
import type { FileReference } from './value.ts';

export const UNPORTED_CLASSES = ['TerrainMaterial', 'PostEffect'] as const;
export type UnportedClass = (typeof UNPORTED_CLASSES)[number];

const BY_NAME = new Map(UNPORTED_CLASSES.map((name) => [name.toLowerCase(), name]));

/** In any letter case. */
export function unportedClassNamed(name: string): UnportedClass | undefined {
  return BY_NAME.get(name.toLowerCase());
}

export interface UnportedDefinition {
  readonly class: UnportedClass;
  /** Its name or its internal name. One with neither is told by its place: `PostEffect@a/b.cs:12`. */
  readonly name: string;
  readonly declaration: Declaration;
  readonly reopenings: readonly Declaration[];
  /** Set if the declaration made no object. Completes "skipped because ...". */
  readonly skippedBecause?: string;
  /** The fields that it sets or inherits, as written: `texture[1]`. */
  readonly fields: readonly string[];
  readonly files: readonly FileReference[];
  readonly shader?: ShaderData | undefined;
  /** What is wrong with the files and objects that it names. */
  readonly faults: readonly string[];
}
