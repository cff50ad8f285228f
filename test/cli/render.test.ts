import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode, encode } from 'fast-png';
import { describe, expect, it } from 'vitest';
import { labelLines } from '../../materials/node/render/contact-sheet.ts';
import { glyphPixels } from '../../materials/node/render/font.ts';
import { customMaterial, expectNear, png, solid, unlit } from '../gfx/support.ts';
import { runCli } from '../support/cli.ts';
import { scratchFolder } from '../support/scratch.ts';

const OPS = ['None', 'Mul', 'Add', 'AddAlpha', 'LerpAlpha'];
const GAME = {
  'main.cs': '',
  'data/materials.cs': [
    unlit('Corners', 'corners', 'mapTo = "floor_01"; animFlags[0] = 1; scrollDir[0] = "1 0"; scrollSpeed[0] = 0.5;'),
    unlit('Coal', 'black'),
    unlit('Ghost', 'clear', 'translucent = true;'),
    ...OPS.map((op) => unlit(`Op${op}`, 'tint', `translucent = true; translucentBlendOp = ${op};`)),
  ].join(''),
  'data/corners.png': png(
    16,
    16,
    Array.from({ length: 256 }, (_, i) => [i % 16 < 8 ? 250 : 10, i < 128 ? 250 : 10, 0, 255]),
  ),
  'data/black.png': solid(0, 0, 0, 255),
  'data/clear.png': solid(9, 9, 9, 0),
  'data/tint.png': solid(100, 50, 80, 102),
  ...customMaterial('Water', {
    uniforms: 'float4 baseColor; sampler2D reflectMap;',
    color: 'baseColor * tex2D(reflectMap, uv.xy)',
  }),
  ...customMaterial('Broken', { color: 'no such thing' }),
};

async function render(args) {
  const cwd = scratchFolder(GAME);
  const result = await runCli(['render', '.', '--dialect', 'tgea1.8', '-o', 'out/picture.png', ...args], { cwd });
  const path = join(cwd, 'out/picture.png');
  const image = existsSync(path) ? decode(readFileSync(path)) : undefined;
  const at = (x, y) => [...image.data.subarray((y * image.width + x) * 4).slice(0, 4)];
  return { ...result, image, at };
}

describe('retorque render', () => {
  it('shows the texture of a material that is lit by its vertices, and marks their colour as a stand-in', async () => {
    const cwd = scratchFolder({
      'materials.cs': 'singleton Material(Wall) { mapTo = "wall"; diffuseMap[0] = "brown"; vertLit[0] = true; };',
      'brown.png': solid(150, 100, 50, 255),
    });
    const args = [
      '--engine-version',
      '3.8',
      '--lighting',
      'basic',
      '--material',
      'Wall',
      '--size',
      '16',
      '--format',
      'json',
    ];
    const { stdout } = await runCli(['render', '.', '--dialect', 't3d', '-o', 'wall.png', ...args], { cwd });
    expect(JSON.parse(stdout).materials[0].standIns).toEqual([
      { name: 'COLOR0', kind: 'attribute', value: '0.8 0.8 0.8 1' },
    ]);
    const centre = decode(readFileSync(join(cwd, 'wall.png'))).data.subarray((8 * 16 + 8) * 4);
    // The engine's rule for baked light: 1 - (1 - baked) to the power of the surface's colour.
    expectNear(
      [...centre.subarray(0, 3)],
      [150, 100, 50].map((byte) => 255 * (1 - 0.2 ** (byte / 255))),
    );
  });

  it('draws one material upright, at a size and a time, over a colour', async () => {
    const args = ['--material', 'FLOOR_01', '--mesh', 'plane', '--size', '120x80', '--background', '#336699'];
    const { code, stdout, image, at } = await render(args);
    expect([code, image.width, image.height]).toEqual([0, 120, 80]);
    expect(stdout).toContain('Corners');
    expectNear(
      [at(43, 23), at(77, 23), at(43, 57), at(2, 2)],
      [
        [250, 250, 0, 255],
        [10, 250, 0, 255],
        [250, 10, 0, 255],
        [51, 102, 153, 255],
      ],
    );
    expectNear((await render([...args, '--time', '1'])).at(43, 23), [10, 250, 0, 255]);
  });

  it('draws a labelled sheet on which each blend op shows and each oddity is named', async () => {
    const { code, json, image, at } = await render(['--all', '--size', '60', '--format', 'json']);
    const tiles = Object.fromEntries(json.materials.map((tile) => [tile.name, tile]));
    expect(code).toBe(1);
    expect(
      json.materials
        .filter(({ status }) => status !== 'drawn')
        .map(({ name, status }) => `${name} ${status}`)
        .sort(),
    ).toEqual(['Broken failed', 'Coal black', 'Ghost empty']);

    const middle = ({ x, y }) => at(x + 32, y + 32).slice(0, 3);
    const [behind, source] = [middle(tiles.Ghost), [100, 50, 80]];
    const formulas = {
      None: (s) => s,
      Mul: (s, d) => (s * d) / 255,
      Add: (s, d) => s + d,
      AddAlpha: (s, d) => 0.4 * s + d,
      LerpAlpha: (s, d) => 0.4 * s + 0.6 * d,
    };
    for (const op of OPS)
      expectNear(
        middle(tiles[`Op${op}`]),
        source.map((s, i) => formulas[op](s, behind[i])),
      );
    expect(at(tiles.Ghost.x + 26, tiles.Ghost.y + 32).slice(0, 3)).not.toEqual(behind);
    expect(image.data.every((value, i) => i % 4 < 3 || value === 255)).toBe(true);

    const inked = ({ x, y }, letter) => glyphPixels(letter).every(([dx, dy]) => at(x + dx, y + 63 + dy)[0] > 200);
    expect([inked(tiles.Water, 'W'), inked(tiles.Coal, 'C'), inked(tiles.Coal, 'W')]).toEqual([true, true, false]);
    expect(tiles.Water.standIns.map(({ name }) => name)).toEqual(['$baseColor', '$reflectMap']);
    expect(json.diagnostics).toContainEqual(
      expect.objectContaining({
        rule: 'stand-in',
        file: 'data/Water.cs',
        message: expect.stringContaining('$baseColor = 0.35'),
      }),
    );
  });

  it('draws all of the sample game', async () => {
    const output = join(scratchFolder(), 'sheet.png');
    const { code, json } = await runCli([
      'render',
      'samples/tidepool',
      '--all',
      '--size',
      '48',
      '-o',
      output,
      '--format',
      'json',
    ]);
    expect([code, json.materials.length > 10, json.materials.filter(({ status }) => status !== 'drawn')]).toEqual([
      0,
      true,
      [],
    ]);
  });

  it('writes nothing for a material that does not compile', async () => {
    const { code, stdout, image } = await render(['--material', 'Broken']);
    expect([code, image]).toEqual([1, undefined]);
    expect(stdout).toContain('BrokenP.hlsl:2');
  });

  it.each([
    [[], '--material <name>, or --all'],
    [['--material', 'Cole'], "the nearest is 'Coal'"],
    [['--all', '--material', 'Coal'], 'cannot be used with'],
    [['--all', '--size', '0'], 'sides from 1 to 8192'],
    [['--all', '--size', '8192'], 'smaller --size'],
    [['--all', '--time', '1,5'], 'Expected seconds'],
    [['--all', '--background', 'plaid'], 'checker, black'],
    [['--all', '-o', 'data/materials.cs'], 'not the name of a PNG file'],
  ])('refuses %j', async (args, message) => {
    const { code, stderr, image } = await render(args);
    expect([code, image]).toEqual([2, undefined]);
    expect(stderr).toContain(message);
  });
});

describe('labels', () => {
  it('wrap, and keep both ends of a long name', () => {
    expect([labelLines('Stone', 6), labelLines('StoneWall', 6), labelLines('StoneWall_mossy_02', 6)]).toEqual([
      ['Stone'],
      ['StoneW', 'all'],
      ['Stone~', 'ssy_02'],
    ]);
  });

  it('have a glyph of its own for each ASCII character', () => {
    const glyphs = Array.from({ length: 96 }, (_, i) => String(glyphPixels(String.fromCharCode(32 + i))));
    expect(new Set(glyphs).size).toBe(96);
    expect([glyphPixels('é'), glyphPixels('字')]).toEqual([glyphPixels('e'), glyphPixels('\n')]);
  });
});

it('a missing texture is a warning, since its tile is drawn', async () => {
  const cwd = scratchFolder({
    'materials.cs': 'new Material(Stone) { baseTex[0] = "stone"; bumpTex[0] = "gone"; emissive[0] = true; };',
    'stone.png': encode({ width: 1, height: 1, data: Uint8Array.of(200, 90, 30, 255) }),
  });
  const { code, json } = await runCli(['render', '.', '--all', '-o', 'x.png', '--format', 'json'], { cwd });
  expect([code, json.materials[0].status]).toEqual([0, 'drawn']);
  expect(json.diagnostics).toContainEqual(expect.objectContaining({ rule: 'missing-file', severity: 'warning' }));
});
