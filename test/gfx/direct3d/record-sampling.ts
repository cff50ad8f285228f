// Asks the Direct3D 9 reference for the picture of every sampling case: npx tsx test/gfx/direct3d/record-sampling.ts
import { writeFileSync } from 'node:fs';
import { encode } from 'fast-png';
import { openReference } from '../../conformance/reference/reference.ts';
import {
  levelsOf,
  pixelShaderOf,
  SAMPLING_CASES,
  SAMPLING_VERTEX_SHADER,
  SIDE,
  statesOf,
  TEXTURE_SIDE,
} from './sampling-cases.ts';

// biome-ignore format: one triangle over the target
const POSITION = [[-2, -2, 0.5], [-2, 6, 0.5], [6, -2, 0.5]];

const reference = openReference();
try {
  const vertex = await reference.compile({ source: SAMPLING_VERTEX_SHADER, profile: 'vs_3_0' });
  const pictures = [];
  for (const one of SAMPLING_CASES) {
    const pixel = await reference.compile({ source: pixelShaderOf(one), profile: 'ps_3_0' });
    const { kind = '2d', size = TEXTURE_SIDE } = one;
    const [rgba, ...mips] = levelsOf(one);
    const plain = { kind, width: size, height: size, depth: kind === '3d' ? size : 1, rgba, mips };
    const textures = { plain, map: { ...plain, states: statesOf(one) } };
    const draws = [{ vertex, pixel, attributes: { POSITION }, textures }];
    pictures.push((await reference.render({ width: SIDE, height: SIDE, draws })) as Uint8Array);
  }
  const text = { cases: SAMPLING_CASES.map(({ name }) => name).join('\n') };
  const image = { width: SIDE, height: SIDE * pictures.length, data: Buffer.concat(pictures), text };
  writeFileSync(new URL('recorded/sampling.png', import.meta.url), encode(image, { zlib: { level: 9 } }));
} finally {
  await reference.close();
}
