import { describe, expect, test } from 'vitest';
import { validatePrograms } from '../../shadergen/node/validate.ts';
import { TARGETS } from '../../shadergen/program.ts';
import { compiled, PASS_POSITION } from './compiling.ts';

const SOURCES = {
  vertex: PASS_POSITION,
  pixel: `sampler2D map : register(s2);
    float4 main(float2 uv : VPOS) : COLOR {
      float4 color = tex2D(map, uv);
      if (color.a < 0.5) { clip(color.r - 0.5); color += tex2D(map, uv * 2); }
      return color;
    }`,
  targets: TARGETS,
};

async function targetsChangedBy(emulatedSamplers) {
  const [plain, changed] = [await compiled(SOURCES), await compiled({ ...SOURCES, emulatedSamplers })];
  return TARGETS.filter((target) => plain.text(target) !== changed.text(target));
}

describe('a sampler state is emulated only where the API lacks it, so that no host applies it twice', () => {
  test.each([
    [{ lodBias: -1 }, ['wgsl', 'glsl', 'msl']],
    [{ addressModeU: 'border' }, ['wgsl', 'glsl']],
    [{ addressModeV: 'mirror-once' }, ['wgsl', 'glsl', 'glsl330', 'spirv', 'msl']],
    [{ addressModeW: 'border' }, []],
  ])('%o', async (state, targets) => {
    expect(await targetsChangedBy({ 2: state })).toEqual(targets);
  });

  test('and only for its own unit', async () => {
    expect(await targetsChangedBy({ 0: { lodBias: -1 } })).toEqual([]);
  });
});

test('emulation is valid GLSL, and the reflection lists it', async () => {
  const state = { addressModeU: 'border', addressModeV: 'mirror-once', lodBias: 1e9, magFilter: 'nearest' };
  const { outputs, reflection } = await compiled({ ...SOURCES, emulatedSamplers: { 2: state } });
  expect(reflection.samplers[0].emulated).toEqual(state);
  const files = ['glsl', 'glsl330'].flatMap((target) =>
    outputs[target].map((file) => ({ ...file, target, path: target + file.suffix })),
  );
  expect(await validatePrograms([{ files, reflection }])).toEqual({ diagnostics: [], missingTools: [] });
});
