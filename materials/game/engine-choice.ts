import type { Dialect, Lighting } from '../../shadergen/engine/dialect.ts';
import type { EngineOptions } from './asked-engine.ts';

/** Which engine a game is read for, and why. Plain data. */
export interface EngineChoice {
  readonly dialect: Dialect;
  /** Completes "the dialect is ... because ...". */
  readonly dialectReason: string;
  /** The first version that behaves so: `3.6` for 3.6.3. It is `4` for a game of Torque 3D 4, which is not read. */
  readonly engineVersion: string;
  /** Completes "the version is ... because ...". */
  readonly engineVersionReason: string;
  /** Absent for TGEA, which offered no choice. */
  readonly lighting?: Lighting;
  /** Completes "the lighting is ... because ...". */
  readonly lightingReason?: string;
}

/** What a pack remembers. Those of retorque 0.1 have only the dialect. */
export type PackedEngine = Pick<EngineChoice, 'dialect'> & Partial<EngineChoice>;

export const UNSUPPORTED_VERSION = '4';

/** The choice alone, out of a game or a result that holds it. */
export function engineChoiceOf(holder: EngineChoice): EngineChoice {
  const { dialect, dialectReason, engineVersion, engineVersionReason, lighting, lightingReason } = holder;
  const lit = lighting && lightingReason !== undefined && { lighting, lightingReason };
  return { dialect, dialectReason, engineVersion, engineVersionReason, ...lit };
}

/** The options that make a later load choose the same, without the evidence. */
export function pinnedEngine({ dialect, engineVersion, lighting }: EngineChoice): EngineOptions {
  return engineVersion === UNSUPPORTED_VERSION ? { dialect } : { dialect, engineVersion, lighting };
}

/** For people: `{ label: 'Version', value: '3.8', text: '3.8, because ...' }`. */
export function explainEngineChoice(choice: EngineChoice): { label: string; value: string; text: string }[] {
  const rows = [
    ['Dialect', choice.dialect, choice.dialectReason],
    ['Version', choice.engineVersion, choice.engineVersionReason],
    ['Lighting', choice.lighting, choice.lightingReason],
  ] as const;
  return rows.flatMap(([label, value, reason]) =>
    value ? [{ label, value, text: `${value}, because ${reason}` }] : [],
  );
}

/** Whether a diagnostic is about the choice of engine, and so bears on every part of the game. */
export function isAboutEngine({ rule }: { readonly rule: string }): boolean {
  return rule === 'engine-unsupported' || rule === 'option-unused';
}
