import type { PortManifest } from '../../gfx/core/port/format.ts';
import type { Diagnostic } from '../../shadergen/source/diagnostic.ts';
import type { ClassName } from '../classes/field.ts';

/**
 * - `ported`: it is in the port, and nothing is known to differ.
 * - `approximated`: it is in the port, but the picture may differ from the engine's.
 * - `failed`: it is not in the port.
 * - `skipped`: the declaration made no object of its own, in the engine either.
 */
export type PortStatus = 'ported' | 'approximated' | 'failed' | 'skipped';

/** What became of one definition. */
export interface PortOutcome {
  readonly name: string;
  readonly class: ClassName;
  readonly file: string;
  readonly line: number;
  readonly status: PortStatus;
  /** Why the status is not `ported`, the main cause first. */
  readonly reasons: readonly string[];
  /** What else is worth knowing, such as fields that have no effect. */
  readonly notes: readonly string[];
  /** The ids of its programs. */
  readonly programs: readonly string[];
}

/** A finished port, held in memory. */
export interface PortResult {
  /** The contents of `port.json`. */
  readonly manifest: PortManifest;
  /** `port.json` and the files that go with it. */
  readonly paths: readonly string[];
  /** One for each material, each ShaderData and each declaration that was skipped. */
  readonly outcomes: readonly PortOutcome[];
  readonly diagnostics: readonly Diagnostic[];
  /** Gives one of `paths`. Textures are read from the game only now. */
  read(path: string): Uint8Array;
}
