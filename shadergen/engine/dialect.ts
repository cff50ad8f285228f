import type { Stage } from '../reflection.ts';

/** `tgea1.7` stands for earlier versions too, and `t3d` for Torque 3D 1.x to 3.x. */
export const DIALECTS = ['tgea1.7', 'tgea1.8', 't3d'] as const;
export type Dialect = (typeof DIALECTS)[number];

export const DIALECT_TITLES: Readonly<Record<Dialect, string>> = {
  'tgea1.7': 'TGEA 1.7',
  'tgea1.8': 'TGEA 1.8',
  t3d: 'Torque 3D',
};

/** Torque 3D's two light managers. */
export const LIGHTINGS = ['basic', 'advanced'] as const;
export type Lighting = (typeof LIGHTINGS)[number];

/** How a game's engine fed constants to its shaders. */
export interface EngineBinding {
  readonly dialect: Dialect;
  /** Registers by macro (`VC_WORLD_PROJ`), from the game's own `shdrConsts.h`. */
  readonly registers?: Readonly<Record<string, number>> | undefined;
  /** The shader is one of ours, which names its constants as TGEA 1.8 did in every dialect. */
  readonly generated?: boolean | undefined;
  /** No material uses the shader, so an engine object fed it, in registers of that object's own choosing. */
  readonly withoutMaterial?: boolean | undefined;
}

/** A uniform as the engine met it. */
export interface UniformSlot {
  readonly name: string;
  readonly stage: Stage;
  /** The HLSL type: `float4x4`. */
  readonly type: string;
  /** Declared, or as Microsoft's compiler allots it. */
  readonly register: number;
  readonly hasDeclaredRegister: boolean;
}
