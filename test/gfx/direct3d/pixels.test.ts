import { describe, expect, it } from 'vitest';
import { expectNear, loadTestPort, png } from '../support.ts';
import { CASES, CLEAR, CUBE_FACES, CUBE_SHADER, FLAT_SHADER, PALETTE, quadsOf, VERTEX_SHADER } from './cases.ts';
import recorded from './recorded/pixels.json' with { type: 'json' };

const shaderData = (name) =>
  `new ShaderData(${name}) { DXVertexShaderFile = "quad.hlsl"; DXPixelShaderFile = "${name}.hlsl"; pixVersion = 2.0; };`;

const FILES = {
  'quad.hlsl': VERTEX_SHADER,
  'Flat.hlsl': FLAT_SHADER,
  'Cube.hlsl': CUBE_SHADER,
  'data/palette.png': png(PALETTE.length, 1, PALETTE),
  ...Object.fromEntries(CUBE_FACES.map((texels, face) => [`data/face${face}.png`, png(2, 2, texels)])),
};
const PRELUDE = `${shaderData('Flat')} ${shaderData('Cube')}
  new CubemapData(Sky) { ${CUBE_FACES.map((_, face) => `cubeFace[${face}] = "./face${face}";`).join(' ')} };`;

const FORMAT = {
  stride: 24,
  attributes: ['POSITION', 'TEXCOORD0'].map((semantic, i) => ({ semantic, format: 'float32x3', offset: 12 * i })),
};

function meshOf(gfx, layer) {
  const { POSITION, TEXCOORD0 } = quadsOf(layer);
  return gfx.createMesh({
    format: FORMAT,
    vertices: new Float32Array(POSITION.flatMap((p, i) => [...p, ...TEXCOORD0[i]])),
  });
}

describe('from script to pixels, as Direct3D 9 draws them', () => {
  it('has a recording of every case, and of no other', () => {
    const names = Object.entries(CASES).flatMap(([group, cases]) => cases.map(({ name }) => `${group}: ${name}`));
    expect(Object.keys(recorded).sort()).toEqual(names.sort());
  });

  it.each(Object.keys(CASES))('%s', async (group) => {
    const scripts = [...new Set(CASES[group].flatMap(({ layers }) => layers.map(({ script }) => script)))];
    const declarations = scripts.map((script, i) => script.replaceAll('NAME', `M${i}`));
    const { gfx, port, draw, diagnostics } = await loadTestPort({
      ...FILES,
      'data/materials.cs': [PRELUDE, ...declarations].join('\n'),
    });

    const differences = [];
    for (const { name, layers } of CASES[group]) {
      const materials = await Promise.all(layers.map(({ script }) => port.material(`M${scripts.indexOf(script)}`)));
      const render = (context) => {
        for (const [i, layer] of layers.entries())
          context.drawObject({ mesh: meshOf(gfx, layer), material: materials[i] });
      };
      const frame = { clear: CLEAR.map((value) => value / 255), delegates: [{ bin: 'object', render }] };
      const pixels = await draw(frame, layers[0].samples.length);
      try {
        expectNear(pixels, [...Buffer.from(recorded[`${group}: ${name}`].replaceAll(' ', ''), 'hex')], 1);
      } catch (error) {
        differences.push(`${name}: ${error.message}`);
      }
    }
    expect(differences).toEqual([]);
    expect(diagnostics).toEqual([]);
  });
});
