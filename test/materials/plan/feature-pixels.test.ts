import { expect, test } from 'vitest';
import { DIALECTS } from '../../../shadergen/engine/dialect.ts';
import { BUILT_IN_FEATURES } from '../../../shadergen/features/built-in.ts';
import { expectColor } from './drawing.ts';
import { FEATURE_CASES as BASIC_CASES } from './feature-cases.ts';
import { planFields } from './planning.ts';
import { VERSION_CASES } from './version-cases.ts';

const FEATURE_CASES = [...BASIC_CASES, ...VERSION_CASES];

test.each(FEATURE_CASES)('$name', async ({ fields, options, expected, scene, pass = 0 }) => {
  const { passes, game } = await planFields(fields, options);
  await expectColor({ passes: passes.slice(pass), game }, expected, scene);
});

test('the cases draw every template', async () => {
  const undrawn = new Set(
    DIALECTS.flatMap((dialect) => Object.values(BUILT_IN_FEATURES[dialect])).map((f) => f.template),
  );
  for (const { fields, options } of FEATURE_CASES) {
    const { passes } = await planFields(fields, options);
    for (const name of passes[0].program.features) undrawn.delete(BUILT_IN_FEATURES[options.dialect][name]?.template);
  }
  expect([...undrawn]).toEqual([]);
});
