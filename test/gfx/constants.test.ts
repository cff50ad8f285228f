import { describe, expect, it } from 'vitest';
import { StateBlock } from '../../gfx/index.ts';
import { customMaterial, expectNear, loadTestPort, moved, solid } from './support.ts';

/** Draws with a ShaderData alone, as a game's own code does. `prepare` may leave things out. */
async function openShader(shader) {
  const loaded = await loadTestPort({ ...customMaterial('Own', shader), 'data/red.png': solid(255, 0, 0, 255) });
  const program = await loaded.port.shader('ownshader');
  const constants = program.createConstantBuffer();
  constants.setMatrix('$modelview', moved(0, 0, 0));
  const drawWith = async (render) => (await loaded.draw({ delegates: [{ bin: 'object', render }] }))[0];
  const pixel = () =>
    drawWith((context) => {
      context.setStateBlock(StateBlock.of());
      context.setConstantBuffer(constants);
      context.draw(loaded.mesh);
    });
  return { ...loaded, program, constants, drawWith, pixel };
}

const COUNTING = Array.from({ length: 16 }, (_, i) => i / 255);

describe('constant buffers', () => {
  it('take every type, by handle or by name in any case', async () => {
    const { program, constants, pixel } = await openShader({
      uniforms: 'float gain; int steps; bool on; float2 pairs[3]; float preset = 7;',
      color: 'float4(gain + preset, steps, on ? 30 : 0, pairs[1].y + pairs[2].x) / 255',
    });
    constants.setFloat(program.handle('$gain'), 3);
    constants.setInt('STEPS', 20);
    constants.setBool('$on', true);
    constants.setVector('$pairs', [1, 2, 4, 8, 16, 32]);
    expect(await pixel()).toEqual([10, 20, 30, 24]);
  });

  it.each([
    ['float4x4 m;', 'm[1]', [4, 5, 6, 7]],
    ['float4x4 m;', 'mul(m, float4(0, 0, 0, 1))', [3, 7, 11, 15]],
    ['float3x3 m;', 'float4(m[2], 0)', [8, 9, 10, 0]],
    ['float3x4 m;', 'm[2]', [8, 9, 10, 11]],
    // The engine uploaded columns, and such a shader was written to multiply from the other side.
    ['row_major float4x4 m;', 'mul(float4(0, 0, 0, 1), m)', [3, 7, 11, 15]],
  ])('take a matrix row by row: %s %s', async (uniforms, color, expected) => {
    const { constants, pixel } = await openShader({ uniforms, color });
    constants.setMatrix('$m', COUNTING);
    expect(await pixel()).toEqual(expected);
  });

  it('map samplers by name or by unit', async () => {
    const { gfx, constants, pixel } = await openShader({
      uniforms: 'sampler2D first : register(S5); sampler2D second : register(S2);',
      color: 'float4(tex2D(first, uv.xy).r, tex2D(second, uv.xy).r, 0, 1)',
    });
    const grey = (value) => gfx.createTexture({ width: 1, height: 1, data: new Uint8Array(4).fill(value) });
    constants.setTexture('$first', grey(10));
    constants.setTexture(2, grey(20));
    expect(await pixel()).toEqual([10, 20, 0, 255]);
    expect(() => constants.setTexture(3, grey(0))).toThrow('no sampler at unit 3');
    expect(() => constants.setTexture('$frist', grey(0))).toThrow("no sampler '$frist'; the nearest is '$first'");
  });

  it('give each draw the values of its moment, past the size of one GPU buffer', async () => {
    const { constants, drawWith, mesh } = await openShader({ uniforms: 'float4 tint;', color: 'tint' });
    const add = { srcFactor: 'one', dstFactor: 'one' };
    const pixel = await drawWith((context) => {
      context.setStateBlock(StateBlock.of({ blend: { color: add, alpha: add } }));
      context.setConstantBuffer(constants);
      for (let i = 0; i < 9000; i++) {
        constants.setVector('$tint', [i === 0 ? 0.2 : 0, i % 100 === 0 ? 1 / 255 : 0, i === 8999 ? 0.4 : 0, 0]);
        context.draw(mesh);
      }
    });
    expectNear(pixel, [51, 90, 102, 255], 0);
  });

  it('let a constant that is declared but unused be set', async () => {
    const { program, constants, pixel } = await openShader({ uniforms: 'float spare;', color: '1' });
    expect(program.handle('$spare').used).toBe(false);
    constants.setFloat('$spare', 1);
    expect(await pixel()).toEqual([255, 255, 255, 255]);
  });
});

describe('what the engine passed over in silence', () => {
  const shader = { uniforms: 'float4 tint; int count; sampler2D map;', color: 'tint * count * tex2D(map, uv.xy)' };

  it('drawing with no state block or no constant buffer, even after another delegate had them', async () => {
    const { constants, draw, drawWith, mesh } = await openShader({ color: '1' });
    const complete = (context) => {
      context.setStateBlock(StateBlock.of());
      context.setConstantBuffer(constants);
      context.draw(mesh);
    };
    const delegates = [complete, (context) => context.draw(mesh)].map((render) => ({ bin: 'sky', render }));
    await expect(draw({ delegates })).rejects.toThrow('no state block is set');
    const noConstants = (context) => {
      context.setStateBlock(StateBlock.of());
      context.draw(mesh);
    };
    await expect(drawWith(noConstants)).rejects.toThrow('no constant buffer is set');
    expect(await drawWith(complete)).toEqual([255, 255, 255, 255]);
  });

  it('a constant or a texture never set', async () => {
    const { constants, pixel } = await openShader(shader);
    await expect(pixel()).rejects.toThrow(/'\$tint'.* were never set/);
    constants.setVector('tint', [1, 1, 1, 1]);
    await expect(pixel()).rejects.toThrow("the constant '$count' of program 'OwnShader' was never set");
    constants.setInt('count', 1);
    await expect(pixel()).rejects.toThrow("the sampler '$map' of program 'OwnShader' was never given a texture");
  });

  it('the same in a material, until the game sets them', async () => {
    const { port, pixelOf } = await openShader(shader);
    const material = await port.material('Own');
    await expect(pixelOf(material)).rejects.toThrow(/of material 'Own' were never set/);
    material.set('$tint', [0.2, 0.4, 0.6, 1]);
    material.set('$count', 1);
    await expect(pixelOf(material)).rejects.toThrow("'$map' of material 'Own' was never given a texture");
    material.setTexture('$map', '$lightmap');
    expect(await pixelOf(material)).toEqual([51, 102, 153, 255]);
    expect(() => material.set('$tnit', 0)).toThrow("material 'Own' has no constant '$tnit'; the nearest is '$tint'");
  });

  it('a misspelt handle', async () => {
    const { program } = await openShader(shader);
    expect(() => program.handle('$modelveiw')).toThrow("no constant '$modelveiw'; the nearest is '$modelview'");
    expect(() => program.handle('__proto__')).toThrow('no constant');
  });

  it('a value of the wrong type, or another program’s handle', async () => {
    const { constants } = await openShader(shader);
    expect(() => constants.setFloat('$tint', 1)).toThrow('is a float4: use setVector');
    expect(() => constants.setVector('$tint', [1, 2, 3])).toThrow('takes 4 numbers, not 3');
    expect(() => constants.setVector('$tint', [1, 2, 3, Number.NaN])).toThrow('cannot take NaN');
    expect(() => constants.setInt('$count', 1.5)).toThrow('cannot take 1.5');
    const other = await openShader(shader);
    expect(() => constants.setInt(other.program.handle('count'), 1)).toThrow('is not one of');
  });

  it('a transposed transform', async () => {
    const { pixelOf } = await openShader({ color: '1' });
    const transform = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 5, 0, 0, 1];
    await expect(pixelOf('Own', {}, { transform })).rejects.toThrow("an object's transform looks transposed");
    await expect(pixelOf('Own', { camera: { transform } })).rejects.toThrow("the camera's transform looks transposed");
  });

  it('a shader that does not compile', async () => {
    const { gfx, program } = await openShader({ color: '1' });
    const broken = gfx.createProgram({ name: 'Bad', wgsl: 'fn nonsense(', reflection: program.reflection });
    await expect(broken).rejects.toThrow("program 'Bad' does not compile");
  });
});
