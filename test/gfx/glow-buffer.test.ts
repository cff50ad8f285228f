import { test } from 'vitest';
import { customMaterial, expectNear, loadTestPort } from './support.ts';

const FOG = { color: [0.2, 0.2, 0.2], start: 1, end: 2 };

// The weights of a blur add up to 1.3. TGEA blurs four times, and Torque 3D twice.
test.each([
  ['t3d', 'drawsGlow', 'float drawsGlow;', 'drawsGlow / 5', 51 * 1.3 ** 2],
  ['t3d', 'no fog', 'float4 fogColor;', 'fogColor.r', 51],
  ['tgea1.8', 'fog', 'float3 fogData;', 'fogData.z == 2 ? 0.2 : 0', 51 + 51 * 1.3 ** 4],
])('in %s, a draw into the glow buffer gets %s', async (dialect, _, uniforms, red, expected) => {
  const files = customMaterial('M', { uniforms, color: `float4(${red}, 0, 0, 1)`, fields: 'glow[0] = true;' });
  const { pixelOf } = await loadTestPort(files, { dialect });
  expectNear((await pixelOf('M', { fog: FOG }))[0], expected, 3);
});
