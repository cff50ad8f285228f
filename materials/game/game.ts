import type { GameFiles } from '../../assets/files/game-files.ts';
import type { Dialect, Lighting } from '../../shadergen/engine/dialect.ts';
import type { Engine } from '../../shadergen/engine/engines.ts';
import type { Diagnostic } from '../../shadergen/source/diagnostic.ts';
import type { SourceFile } from '../../shadergen/source/source-file.ts';
import type { AnyMaterial, Definition, ShaderData } from '../classes/definition.ts';
import type { UnportedDefinition } from '../classes/unported.ts';
import type { SkippedDeclaration } from '../script/run/object-table.ts';
import type { EngineChoice } from './engine-choice.ts';

export interface LoadOptions {
  /** Detected when not given. */
  readonly dialect?: Dialect | undefined;
  /** Narrows the dialect, and implies it: `1.7`, `3.10`. Detected when not given. */
  readonly engineVersion?: string | undefined;
  /** Torque 3D's light manager. By default, the one that the game's scripts choose. */
  readonly lighting?: Lighting | undefined;
  /** The code page of files that are not Unicode, such as `windows-1251` or `shift_jis`. Detected when not given. */
  readonly encoding?: string | undefined;
  /**
   * Paths from the root. Only what these scripts declare or `exec` is listed and reported on; the rest of the game is
   * still consulted for the objects that they name. By default, every script.
   */
  readonly scripts?: readonly string[] | undefined;
  /** Globals as the running game would have them, such as `{ '$pref::Video::quality': '2' }`. Scripts cannot change them. */
  readonly variables?: Readonly<Record<string, string>> | undefined;
  /** The names of the user's own blend ops. A field set to one holds `None`, with the name in its assignment's `text`. */
  readonly blendOps?: readonly string[] | undefined;
}

export type { SkippedDeclaration };

/** What a game's scripts define. */
export interface Game extends EngineChoice {
  /** @internal */
  readonly engine: Engine;
  /** @internal It is a game of Torque 3D 4, which is either not read or read as an earlier one. */
  readonly isTooNew: boolean;
  readonly files: GameFiles;
  /** The scripts that were read. */
  readonly scripts: readonly SourceFile[];
  /** In the order of their creation. No two have the same name, in any letter case. */
  readonly definitions: readonly Definition[];
  readonly materials: readonly AnyMaterial[];
  readonly shaders: readonly ShaderData[];
  /** The material that each texture name ended up with, by lower-case `mapTo`. */
  readonly mappings: ReadonlyMap<string, AnyMaterial>;
  readonly skipped: readonly SkippedDeclaration[];
  /** @internal Each TerrainMaterial and PostEffect. */
  readonly unported: readonly UnportedDefinition[];
  /**
   * `script-*`, `bad-value`, `blend-op-field`, `duplicate-mapping`, `unresolved-reference`, and `missing-file` for every
   * texture and Direct3D shader that a definition names. What `files` meets after loading is in `files.diagnostics`.
   */
  readonly diagnostics: readonly Diagnostic[];
  /** In any letter case. */
  find(name: string): Definition | undefined;
}
