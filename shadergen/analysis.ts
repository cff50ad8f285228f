import type { UniformSlot } from './engine/dialect.ts';
import type { Stage } from './reflection.ts';
import type { Diagnostic } from './source/diagnostic.ts';
import type { Span } from './source/span.ts';

/** A uniform or sampler, with the places that a linter needs. An unused one without a declared register has -1. */
export interface UniformDeclaration extends UniformSlot {
  readonly kind: 'constant' | 'sampler';
  /** The macro that gave the register: `VC_LIGHT_DIR1`. */
  readonly registerMacro: string | undefined;
  /** Whether it reaches an output. */
  readonly used: boolean;
  readonly hasDefault: boolean;
  readonly nameSpan: Span;
  readonly typeSpan: Span;
  /** Every identifier that resolves to it, in dead code too, but not in text that the preprocessor skipped. */
  readonly references: readonly Span[];
}

export interface StageVariable {
  readonly name: string;
  readonly semantic: string;
  readonly type: string;
  /** For an input, whether it reaches an output; for an output, whether it is written. */
  readonly used: boolean;
  readonly span: Span;
}

/** The interface of one HLSL shader. The lists are empty when it has errors. */
export interface ShaderAnalysis {
  readonly ok: boolean;
  readonly stage: Stage | undefined;
  readonly uniforms: readonly UniformDeclaration[];
  readonly inputs: readonly StageVariable[];
  readonly outputs: readonly StageVariable[];
  /** Every variable, function, type and macro name, in any scope, but no struct member: what a rename must avoid. */
  readonly names: ReadonlySet<string>;
  readonly diagnostics: readonly Diagnostic[];
}
