import type { PortManifest } from '../../gfx/core/port/format.ts';
import type { Diagnostic } from '../../shadergen/source/diagnostic.ts';
import type { ClassName } from '../classes/field.ts';
import type { UnportedClass } from '../classes/unported.ts';

/**
 * - `ported`: it is in the port, and nothing is known to differ.
 * - `approximated`: it is in the port, but the picture may differ from the engine's.
 * - `failed`: it is not in the port.
 * - `skipped`: the declaration made no object of its own, in the engine either.
 */
export type PortStatus = 'ported' | 'approximated' | 'failed' | 'skipped';

export interface ScriptLine {
  readonly file: string;
  readonly line: number;
}

/** What became of one definition. */
export interface PortOutcome {
  readonly name: string;
  readonly class: ClassName;
  readonly file: string;
  readonly line: number;
  /** Later declarations that added to it, if there are any. */
  readonly reopenedAt?: readonly ScriptLine[];
  readonly status: PortStatus;
  /** Why the status is not `ported`, the main cause first. */
  readonly reasons: readonly string[];
  /** What else is worth knowing, such as fields that have no effect. */
  readonly notes: readonly string[];
  /** The ids of its programs. */
  readonly programs: readonly string[];
  /** By the text of a reason or a note, where the value in question was set. Not every text has a place. */
  readonly places?: Readonly<Record<string, ScriptLine>>;
  /** The fields that look as if they drew something and are not carried over, if there are any. */
  readonly leftOutFields?: readonly string[];
}

/** What became of a definition that a port has no place for. Later versions may add classes. */
export interface LeftOutOutcome extends Omit<PortOutcome, 'class' | 'status'> {
  readonly class: UnportedClass | 'GFXStateBlockData' | 'GFXSamplerStateData';
  readonly status: 'left-out' | 'skipped';
}

/** A finished port, held in memory. */
export interface PortResult {
  /** The contents of `port.json`. */
  readonly manifest: PortManifest;
  /** `port.json` and the files that go with it. */
  readonly paths: readonly string[];
  /** One for each material, ShaderData and CubemapData, and each declaration that was skipped. */
  readonly outcomes: readonly PortOutcome[];
  /** One for each TerrainMaterial and PostEffect, and each state block and sampler state that no material uses. */
  readonly leftOut: readonly LeftOutOutcome[];
  readonly diagnostics: readonly Diagnostic[];
  /** Gives one of `paths`. Textures are read from the game only now. */
  read(path: string): Uint8Array;
}
