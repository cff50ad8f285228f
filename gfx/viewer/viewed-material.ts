import type { MaterialInstance } from '../core/material/material.ts';
import type { MaterialPass } from '../core/material/material-pass.ts';
import type { ConstantSlot } from '../core/shader/constant-slot.ts';
import type { TextureHandle } from '../core/texture/handle.ts';
import { type PaintedName, standInTexture, standInValue } from './stand-ins.ts';

/** A constant or sampler that the game's code fed, or a vertex input that its models held, and what is shown in its place. */
export interface StandIn {
  /** With its `$`; for a vertex input, its semantic. */
  readonly name: string;
  readonly kind: 'constant' | 'sampler' | 'attribute';
  /** For people: `0.5 0.5`, `identity`, `ripples`. Constants are given as at time 0. */
  readonly value: string;
}

function describe({ reflection }: ConstantSlot): string {
  return reflection.matrix ? 'identity' : standInValue(reflection, 0).slice(0, reflection.columns).join(' ');
}

/** A material instance with stand-ins for all that the game would have set. */
export class ViewedMaterial {
  readonly standIns: readonly StandIn[];
  /** It only adds the light of lamps, so under a sun alone it would show nothing. */
  readonly needsLamps: boolean;
  readonly #guessed: [MaterialPass, ConstantSlot][] = [];

  constructor(
    readonly material: MaterialInstance,
    /** The grey of the vertices that it is shown on. */
    readonly vertexShade: number,
    painted: (name: PaintedName) => TextureHandle,
  ) {
    const standIns = new Map<string, StandIn>();
    const note = (name: string, kind: StandIn['kind'], value: string): void => {
      standIns.set(name, { name: kind === 'attribute' ? name : `$${name}`, kind, value });
    };
    for (const pass of material.passes) {
      const { constants } = pass;
      for (const slot of constants.unset) {
        this.#guessed.push([pass, slot]);
        note(slot.reflection.name, 'constant', describe(slot));
      }
      if (constants.shader.reflection.attributes.some(({ semantic }) => semantic === 'COLOR0')) {
        note('COLOR0', 'attribute', `${vertexShade} ${vertexShade} ${vertexShade} 1`);
      }
      for (const sampler of constants.shader.reflection.samplers) {
        const setting = constants.textures.get(sampler);
        const namesTarget = typeof setting?.texture === 'string' && setting.texture.startsWith('#');
        if (setting && !namesTarget) continue;
        const choice = standInTexture(sampler);
        const texture = choice.startsWith('$') ? choice : painted(choice as PaintedName);
        constants.bindTexture(sampler, texture, pass.samplerState(sampler));
        note(sampler.name, 'sampler', choice);
      }
    }
    this.standIns = [...standIns.values()];
    const settings = material.passes.flatMap((pass) => [...pass.constants.textures.values()]);
    this.needsLamps = material.engine.addsLightsInPasses && settings.some(({ texture }) => texture === '$dynamiclight');
  }

  /** Brings the stand-ins to a time. Call it before drawing `material` in a scene of your own. */
  update(time: number): void {
    for (const [pass, slot] of this.#guessed) pass.pin(slot, standInValue(slot.reflection, time));
  }

  dispose(): void {
    this.material.dispose();
  }
}
