import type { FileSystem } from '../../assets/files/file-system.ts';
import type { CodePage } from '../../shadergen/source/code-page.ts';
import type { Diagnostic, Location, Severity } from '../../shadergen/source/diagnostic.ts';
import type { EngineChoice } from '../game/engine-choice.ts';
import type { GameOptions, PortOptions } from '../port/options.ts';
import type { Safety } from './finding.ts';

/** Stands before the path of each file of `engineSource`. */
export const ENGINE_PREFIX = 'engine:/';

export interface LintOptions
  extends Omit<GameOptions, 'scripts' | 'only' | 'targets'>,
    Pick<PortOptions, 'compile' | 'onProgress'> {
  /** Scripts and shaders, by path from the root: report on these alone, and on the shaders that these scripts name. */
  readonly files?: readonly string[] | undefined;
  /** `files` are shaders that belong to no game, so no script is read. The dialect is then `tgea1.8` by default. */
  readonly withoutGame?: boolean | undefined;
  /** The game's C++. */
  readonly engineSource?: FileSystem | undefined;
  /** Uniforms that the game's own code feeds, with or without their `$`. */
  readonly constants?: readonly string[] | undefined;
  /** Fields that the game's own code reads. */
  readonly fields?: readonly string[] | undefined;
  /** Severities by rule. */
  readonly rules?: Readonly<Record<string, Severity | 'off' | undefined>> | undefined;
  /** Files and folders not to report on or edit, by path from the root; `*` and `**` are wildcards. */
  readonly exclude?: readonly string[] | undefined;
  /** Which fixes to make; `unsafe` includes the safe ones. They are made in memory, and returned as `changes`. */
  readonly fix?: Safety | undefined;
}

export interface LintEdit extends Omit<Location, 'excerpt'> {
  readonly text: string;
}

export interface LintDiagnostic extends Diagnostic {
  readonly fix?: {
    readonly description: string;
    readonly safety: Safety;
    readonly edits: readonly LintEdit[];
    /** The paths of new files. */
    readonly creates: readonly string[];
  };
}

export interface FileChange {
  readonly path: string;
  /** Undefined for a new file. */
  readonly before: Uint8Array | undefined;
  readonly after: Uint8Array;
  /** Of a file that is neither Unicode nor Windows-1252. @internal */
  readonly codePage?: CodePage | undefined;
}

export interface LintResult extends EngineChoice {
  /** What is left after any fixes, in the order of files and lines. */
  readonly diagnostics: readonly LintDiagnostic[];
  /** What was mended, at its place before that. */
  readonly fixed: readonly LintDiagnostic[];
  readonly changes: readonly FileChange[];
}
