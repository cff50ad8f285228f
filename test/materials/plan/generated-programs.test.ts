/** For a longer run: RETORQUE_MATERIALS=1000 npx vitest run generated-programs --testTimeout 0 */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FEATURE_NAMES } from '../../../shadergen/features/declaration.ts';
import { validatePrograms } from '../../../shadergen/node/validate.ts';
import { testDevice } from '../../support/gpu.ts';
import { compilePass, planFields } from './planning.ts';
import { randomMaterial } from './random-materials.ts';

const MATERIALS = Number(process.env.RETORQUE_MATERIALS ?? 60);

const GLSL = {
  constant: /^uniform (?!.*sampler)[^=\n]* (\w+)(?:\[\d+\])?(?: = .*)?;/gm,
  sampler: /^uniform .*sampler\w+ (\w+); \/\/ unit (\d+)/gm,
};

/** How each target declares a constant, and a sampler with its unit. */
const DECLARATIONS = {
  wgsl: {
    constant: /(?<=struct Constants \{[^}]*)^ {4}(?:@\S+ )*(\w+):/gm,
    sampler: /@group\(1\) @binding\((\d+)\) var (\w+): texture/g,
  },
  glsl: GLSL,
  glsl330: GLSL,
  glsl120: GLSL,
  hlsl: { constant: /(\w+)(?:\[\d+\])? : packoffset/g, sampler: /(\w+) : register\(t(\d+)\)/g },
  hlsl9: { constant: /(\w+)(?:\[\d+\])? : register\(c/g, sampler: /(\w+) : register\(s(\d+)\)/g },
};

function declaredIn(target, { outputs, reflection }) {
  const text = outputs[target].map(({ contents }) => contents).join('\n');
  const { constant, sampler } = DECLARATIONS[target];
  const unitAt = (binding) => reflection.samplers.find((one) => one.textureBinding === Number(binding)).unit;
  const constants = new Set(Array.from(text.matchAll(constant), ([, name]) => name));
  // GLSL counts rows from the bottom, so it needs this to give a pixel's position.
  constants.delete('targetHeight');
  return {
    constants: [...constants].sort(),
    samplers: Array.from(text.matchAll(sampler), ([, a, b]) =>
      target === 'wgsl' ? `${b}@${unitAt(a)}` : `${a}@${b}`,
    ).sort(),
  };
}

/** The early alpha test needs a colour to test. */
function testsEarly({ features }) {
  const colors = ['vertexColor', 'base', 'overlay', 'detail', 'diffuseColor', 'colorMultiply'];
  return features.includes('alphaTest') && colors.some((name) => features.includes(name));
}

test('every generated program is valid, fully fed, and has the same names and units in every target', async () => {
  const written = new Map();
  for (const { fields, ...options } of fc.sample(randomMaterial, { seed: 1808, numRuns: MATERIALS })) {
    const { passes, game } = await planFields(fields, options);
    for (const planned of passes) {
      const { program } = planned;
      if (written.has(program)) continue;
      const where = `${game.engine.title} ${game.engine.lighting} ${program.features}`;
      const { compiled, notes } = await compilePass(planned, game, Object.keys(DECLARATIONS));
      const { reflection, outputs } = compiled;
      expect([...compiled.diagnostics, ...notes], where).toEqual([]);

      const expected = {
        constants: reflection.constants.map(({ name }) => name).sort(),
        samplers: reflection.samplers.map(({ name }) => `${name}@${program.samplers.indexOf(name)}`).sort(),
      };
      for (const target of Object.keys(DECLARATIONS)) {
        // The engine that loads these two has an alpha test of its own.
        const testsItself = ['glsl120', 'hlsl9'].includes(target) && !testsEarly(program);
        const constants = expected.constants.filter((name) => !testsItself || name !== 'alphaTestValue');
        expect(declaredIn(target, compiled), `${where} as ${target}`).toEqual({ ...expected, constants });
      }
      const files = Object.entries(outputs).flatMap(([target, list]) =>
        list.map((file) => ({ ...file, target, path: `${where} ${target}${file.suffix}` })),
      );
      written.set(program, { files, reflection });
    }
  }

  const covered = new Set([...written.keys()].flatMap(({ features }) => features));
  expect(FEATURE_NAMES.filter((name) => !covered.has(name))).toEqual([]);
  const validation = await validatePrograms([...written.values()], { device: await testDevice() });
  expect(validation).toEqual({ diagnostics: [], missingTools: [] });
});
