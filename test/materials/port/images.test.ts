import { describe, expect, test } from 'vitest';
import { MemoryFileSystem } from '../../../assets/files/memory-file-system.ts';
import { loadGame } from '../../../materials/game/load-game.ts';
import { lint } from '../../../materials/lint/lint.ts';
import { port } from '../../../materials/port/port.ts';
import { CUBE, dds, dds10, recorded } from '../../assets/image/files.ts';

const ZEROS = Array(96).fill(0);
const portOf = (fileSystem) => port(loadGame(fileSystem), { targets: ['wgsl'] });
const using = (image, field = 'diffuseMap') =>
  new MemoryFileSystem({
    'm.cs': ['A', 'B']
      .map((name) => `singleton Material(${name}) { mapTo = "${name}"; ${field}[0] = "a.dds"; };`)
      .join('\n'),
    'a.dds': image,
  });

test.each([
  ['the image file is empty', ''],
  ['the file is not a PNG', 'version https://git-lfs.github.com/spec/v1'],
  ['it is cut short', recorded('palette.png').subarray(0, -20)],
  ['it is cut short', dds({ fourCC: 'DXT1', width: 64 }, ZEROS)],
  ['over the limit', dds({ fourCC: 'DXT1', width: 16384 }, ZEROS)],
  ['DXGI_FORMAT 10', dds10({ format: 10 }, ZEROS)],
])('port and lint say once that %s', async (cause, image) => {
  const expected = { rule: 'broken-texture', message: expect.stringContaining(cause) };
  const { outcomes, diagnostics, paths } = await portOf(using(image));
  expect(diagnostics).toMatchObject([{ ...expected, severity: 'warning', file: 'a.dds' }]);
  expect(outcomes.map(({ status }) => status)).toEqual(['approximated', 'approximated']);
  expect(paths).toContain('textures/a.dds');
  const linted = await lint(using(image));
  expect(linted.diagnostics.filter(({ rule }) => rule === expected.rule)).toMatchObject([
    { ...expected, file: 'm.cs', line: 1 },
  ]);
});

test('an ATI2 normal map is read once, and its shader takes x from green, as the engine did, and works out z', async () => {
  const base = using(dds({ fourCC: 'ATI2' }, ZEROS), 'normalMap');
  const read = [];
  const counting = {
    list: (path) => base.list(path),
    size: (path) => base.size(path),
    read: (path) => read.push(path) && base.read(path),
  };
  const result = await portOf(counting);
  expect(read.filter((path) => path === 'a.dds')).toHaveLength(1);
  expect([result.outcomes[0].status, result.diagnostics]).toEqual(['ported', []]);
  const { programs, materials } = result.manifest;
  const wgsl = new TextDecoder().decode(result.read(programs[materials[0].passes[0].program].outputs.wgsl[0]));
  expect(wgsl).toMatch(/bumpTexel\.(gr|yx) \*[^;]*;\s*bumpNormal\.z = sqrt/);
});

describe('a cube map in one file', () => {
  const script =
    'singleton CubemapData(Dome) { cubeMap = "art/dome.dds"; }; singleton Material(Sky) { mapTo = "sky"; cubemap = Dome; };';
  const portWith = (image) => portOf(new MemoryFileSystem({ 'art/m.cs': script, 'art/dome.dds': image }));

  test('is a texture of the kind `file`, which a host of every release reads', async () => {
    const { manifest, outcomes } = await portWith(dds({ fourCC: 'DXT1', caps2: CUBE }, ZEROS));
    const source = { kind: 'file', path: 'textures/art/dome.dds' };
    expect(outcomes.map(({ status }) => status)).toEqual(['ported', 'ported']);
    expect([manifest.cubemaps.Dome, manifest.materials[0].passes[0].textures]).toMatchObject([source, [source]]);
  });

  test('is refused if the file is flat', async () => {
    const { outcomes } = await portWith(dds({ fourCC: 'DXT1' }, ZEROS));
    const reasons = [expect.stringContaining('not a DDS file with six faces')];
    expect(outcomes.toSorted((a, b) => a.name.localeCompare(b.name))).toMatchObject([
      { status: 'failed', reasons },
      { status: 'approximated', reasons },
    ]);
  });
});

test('a cube map on a flat sampler is not called ported', async () => {
  const { outcomes, diagnostics } = await portOf(using(dds({ fourCC: 'DXT1', caps2: CUBE }, ZEROS)));
  expect(outcomes.map(({ status }) => status)).toEqual(['approximated', 'approximated']);
  expect(diagnostics.map(({ rule, line }) => `${line} ${rule}`)).toEqual(['1 texture-shape', '2 texture-shape']);
});

test('the images of a class that is left out are checked too', async () => {
  const { leftOut, diagnostics } = await portOf(
    new MemoryFileSystem({ 'm.cs': 'singleton TerrainMaterial(T) { diffuseMap = "a"; };', 'a.dds': '' }),
  );
  expect(leftOut[0].reasons).toContain('a.dds cannot be drawn: the image file is empty');
  expect(diagnostics).toContainEqual(expect.objectContaining({ rule: 'broken-texture', file: 'a.dds' }));
});
