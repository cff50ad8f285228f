import type { AnyMaterial } from '../classes/definition.ts';
import type { Game } from '../game/game.ts';
import { customBlendStates } from './blend-ops.ts';
import type { PlanContext } from './context.ts';
import { chooseFallback, customPasses } from './custom-passes.ts';
import { Findings } from './findings.ts';
import { generatedPasses } from './generated-passes.ts';
import { fadingOf } from './material-state.ts';
import type { MaterialPlan, PlanOptions } from './plan.ts';
import { noteStrayFields } from './stray-fields.ts';
import { DEFAULT_VARIANT } from './variant.ts';

export const PLAN_DEFAULTS = { variant: DEFAULT_VARIANT, blendOps: {}, deviceLevel: 3 } satisfies PlanOptions;

async function layOut(material: AnyMaterial, context: PlanContext): Promise<Pick<MaterialPlan, 'bin' | 'passes'>> {
  const drawn = chooseFallback(material, context);
  if (!drawn) return { bin: 'opaque', passes: [] };
  noteStrayFields(drawn, context);
  if (drawn.fields.planarReflection.value) {
    context.findings.approximated(
      'planarReflection asks the scene for a mirror image, which a host gives as $reflectbuff.',
    );
  }
  const { bin, passes } =
    drawn.class === 'Material' ? await generatedPasses(drawn, context) : customPasses(drawn, context);
  // The engine gave a translucent material no dynamic light.
  if (context.variant.dynamicLights > 0 && drawn.fields.translucent.value) return { bin, passes: [] };
  const fading = fadingOf(drawn, context);
  return { bin, passes: fading ? passes.map((pass) => ({ ...pass, fading })) : passes };
}

/**
 * Lays a material out in passes, as the game's engine would have for one variant.
 *
 * @example
 * const { passes, notes } = await planMaterial(game.materials[0], game, { variant: parseVariant('interior-nofog') });
 */
export async function planMaterial(
  material: AnyMaterial,
  game: Game,
  options: PlanOptions = {},
): Promise<MaterialPlan> {
  const { generatorFor } = await import('../../shadergen/features/generator.ts');
  const generator = await generatorFor(game.engine, options.features);
  const findings = new Findings();
  findings.report(...generator.diagnostics);
  if (game.isTooNew) findings.approximated(`It is written for Torque 3D 4, but drawn as in ${game.engine.title}.`);

  const variant = options.variant ?? PLAN_DEFAULTS.variant;
  const needsNone = !game.engine.addsLightsInPasses && variant.dynamicLights > 0;
  const context: PlanContext = {
    engine: game.engine,
    files: game.files,
    variant: needsNone ? { ...variant, dynamicLights: 0 } : variant,
    blendOps: customBlendStates(options.blendOps ?? PLAN_DEFAULTS.blendOps),
    deviceLevel: options.deviceLevel ?? PLAN_DEFAULTS.deviceLevel,
    generator,
    findings,
  };
  const { bin, passes } = await layOut(material, context);
  return { bin, passes: needsNone ? [] : passes, diagnostics: findings.diagnostics, notes: findings.notes };
}
