// Asks the Direct3D 9 reference for the pixels of every case: npx tsx test/gfx/direct3d/record.ts
import { writeFileSync } from 'node:fs';
import { openReference } from '../../conformance/reference/reference.ts';
import { CASES, CLEAR, CUBE_FACES, CUBE_SHADER, FLAT_SHADER, PALETTE, quadsOf, VERTEX_SHADER } from './cases.ts';

// Direct3D 9 keeps the states of the draw before.
const OPAQUE = { ALPHABLENDENABLE: false, ALPHATESTENABLE: false, ZWRITEENABLE: true };

const reference = openReference();
try {
  const vertex = await reference.compile({ source: VERTEX_SHADER, profile: 'vs_2_0' });
  const flat = await reference.compile({ source: FLAT_SHADER, profile: 'ps_2_0' });
  const cube = await reference.compile({ source: CUBE_SHADER, profile: 'ps_2_0' });
  const palette = { width: PALETTE.length, height: 1, rgba: PALETTE.flat() };
  const sky = { kind: 'cube', width: 2, height: 2, rgba: CUBE_FACES.flat() } as const;

  const recorded: Record<string, string> = {};
  for (const [group, cases] of Object.entries(CASES)) {
    for (const { name, layers } of cases) {
      const draws = layers.map((layer) => ({
        vertex,
        pixel: layer.cube ? cube : flat,
        attributes: quadsOf(layer),
        textures: { map: { ...(layer.cube ? sky : palette), states: layer.samplerStates } },
        states: { ...OPAQUE, ...layer.states },
      }));
      const pixels = await reference.render({ width: layers[0].samples.length, height: 1, clear: CLEAR, draws });
      recorded[`${group}: ${name}`] = Buffer.from(pixels)
        .toString('hex')
        .replace(/.{8}\B/g, '$& ');
    }
  }
  writeFileSync(new URL('recorded/pixels.json', import.meta.url), `${JSON.stringify(recorded, null, 2)}\n`);
} finally {
  await reference.close();
}
