import { readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { lintPaths } from '../../../materials/node/lint/lint-paths.ts';
import { packGame } from '../../../materials/node/pack-game.ts';
import { portToFolder } from '../../../materials/node/port-to-folder.ts';
import { translateFiles } from '../../../materials/node/translate-files.ts';
import { failing, stoppedAfter, systemError, withDiskFaults } from '../../support/disk-faults.ts';
import { listTree, scratchFolder, writeTree } from '../../support/scratch.ts';
import { pixelShader, SMALL_GAME } from '../../support/small-game.ts';

const WGSL = { targets: ['wgsl'] };
const GLSL = { targets: ['glsl'] };
const LAVA = 'wgsl/LavaShader.wgsl';

async function ported(output = '../out') {
  const game = join(scratchFolder(), 'game');
  writeTree(game, SMALL_GAME);
  const out = join(game, output);
  const port = (options = WGSL) => portToFolder(game, out, options);
  await port();
  return { game, out, port, edit: () => writeTree(game, { 'shaders/lavaP.hlsl': pixelShader('7.25') }) };
}

async function freshPort(game, options = WGSL) {
  const out = scratchFolder();
  await portToFolder(game, out, options);
  return listTree(out);
}

describe('a read that fails', () => {
  const UNCACHED = { ...WGSL, cache: false };

  test.each([
    ['data/materials.cs', 'EIO'],
    ['tint.h', 'EMFILE'],
    ['rock.png', 'EBUSY'],
  ])('on %s with %s stops each command with that cause', async (path, code) => {
    const { game, out, port } = await ported();
    const before = listTree(out);
    for (const run of [() => port(UNCACHED), () => packGame(game, join(out, 'game.pack'), UNCACHED)]) {
      await expect(withDiskFaults(['readFileSync'], failing(path, code), run)).rejects.toMatchObject({ code });
    }
    expect(listTree(out)).toEqual(before);
  });

  test.each([
    ['data/materials.cs', 'Water'],
    ['rock.png', 'textures/data/rock.png'],
  ])('on %s for want of permission takes nothing from a port, and is not packed', async (path, lost) => {
    const { game, out, port } = await ported();
    const before = listTree(out);
    const refused = (run) => withDiskFaults(['readFileSync'], failing(path, 'EACCES'), run);
    await expect(refused(() => port(UNCACHED))).rejects.toThrow(`would lose ${lost}`);
    await expect(refused(() => packGame(game, join(out, 'game.pack'), WGSL))).rejects.toThrow('not be whole');
    expect(listTree(out)).toEqual(before);

    const elsewhere = scratchFolder();
    const partial = await refused(() => portToFolder(game, elsewhere, WGSL));
    expect(partial.files.written).toContain('port.json');
    expect((await portToFolder(game, elsewhere, WGSL)).diagnostics).toEqual([]);
    expect(listTree(elsewhere)).toEqual(before);
  });
});

describe('a file that a scanner holds for a moment', () => {
  test.each([
    ['readFileSync', 'lavaP.hlsl', 'EBUSY'],
    ['readFileSync', LAVA, 'EBUSY'],
    ['renameSync', LAVA, 'EPERM'],
    ['renameSync', 'port.json', 'EACCES'],
  ])('does not stop a port in %s of %s', async (call, path, code) => {
    const { game, out, port, edit } = await ported();
    edit();
    expect((await withDiskFaults([call], failing(path, code, 5), port)).diagnostics).toEqual([]);
    expect(listTree(out)).toEqual(await freshPort(game));
  });

  test('is still removed', async () => {
    const { game, out, port } = await ported();
    await withDiskFaults(['unlinkSync'], failing(LAVA, 'EBUSY', 5), () => port(GLSL));
    expect(listTree(out)).toEqual(await freshPort(game, GLSL));
  });
});

test('whichever options the run after a killed one has, nothing of the killed one stays', async () => {
  const { game, out, port } = await ported();
  const expected = await freshPort(game);
  for (let allowed = 0, finished = false; !finished; allowed++) {
    finished = await stoppedAfter(allowed, () => port({ ...GLSL, cache: false }));
    await port();
    expect(listTree(out)).toEqual(expected);
  }
});

test('a full disk leaves a translated file as it was', async () => {
  const game = scratchFolder(SMALL_GAME);
  const out = scratchFolder({ 'wgsl/lavaP.wgsl': 'earlier' });
  const write = writeFileSync;
  const fill = (path, contents) => {
    if (!path.includes('lavaP.wgsl') || contents === '') return;
    write(path, '');
    throw systemError('ENOSPC');
  };
  const run = () => translateFiles([{ source: join(game, 'shaders/lavaP.hlsl') }], out, WGSL);
  await expect(withDiskFaults(['writeFileSync'], fill, run)).rejects.toMatchObject({ code: 'ENOSPC' });
  expect(listTree(join(out, 'wgsl'))).toEqual({ 'lavaP.wgsl': 'earlier' });
});

test('a read-only disk is named as the cause', async () => {
  const [game, disk] = [scratchFolder(SMALL_GAME), scratchFolder()];
  // As Node answers there.
  const refuse = (path, options) => {
    if (path.startsWith(disk)) throw systemError(options?.recursive ? 'ENOENT' : 'EROFS');
  };
  for (const write of [portToFolder, packGame]) {
    const run = () => write(game, join(disk, 'new/out'), WGSL);
    await expect(withDiskFaults(['mkdirSync'], refuse, run)).rejects.toMatchObject({ code: 'EROFS' });
  }
});

test('a drive on which Windows has no real paths serves as any other', async () => {
  const game = scratchFolder(SMALL_GAME);
  const expected = await freshPort(game);
  const native = vi.spyOn(realpathSync, 'native').mockImplementation((path) => {
    throw systemError('EISDIR', path);
  });
  try {
    expect(await freshPort(game)).toEqual(expected);
    expect(await freshPort(join(game, 'data/materials.cs'))).toEqual(expected);
    expect((await lintPaths([game])).diagnostics.filter(({ rule }) => rule.startsWith('file-'))).toEqual([]);
  } finally {
    native.mockRestore();
  }
});

describe('a port whose file list', () => {
  const remove = (out) => rmSync(join(out, '.retorque'), { recursive: true });
  const truncate = (out) => writeTree(out, { '.retorque/files.json': '{ "version": 1, "fi' });

  test.each([
    ['is gone', remove, '../out'],
    ['is cut short', truncate, '../out'],
    ['is gone from inside the game', remove, 'out'],
  ])("%s is brought up to date, and neither edits nor the user's files are lost", async (_, lose, output) => {
    const { game, out, port } = await ported(output);
    lose(out);
    writeTree(out, { [LAVA]: 'edited', 'wgsl/mine.wgsl': 'mine' });
    expect((await port(GLSL)).diagnostics).toMatchObject([{ rule: 'output-list-lost', severity: 'warning' }]);
    const tree = listTree(out);
    expect(tree[`.retorque/replaced/${LAVA}`]).toBe('edited');
    const rest = Object.fromEntries(Object.entries(tree).filter(([path]) => !path.startsWith('.retorque/replaced')));
    rmSync(out, { recursive: true });
    expect(rest).toEqual({ ...(await freshPort(game, GLSL)), wgsl: '(folder)', 'wgsl/mine.wgsl': 'mine' });
  });

  test('is gone gets it back without a word when nothing has changed', async () => {
    const { out, port } = await ported();
    const before = listTree(out);
    remove(out);
    writeTree(out, { [LAVA]: before[LAVA].replaceAll('\n', '\r\n') });
    expect([(await port()).diagnostics, listTree(out)]).toEqual([[], before]);
  });

  test("is gone is not mistaken for another program's port.json", async () => {
    const out = scratchFolder({ 'port.json': '{ "port": 8080 }' });
    await expect(portToFolder(scratchFolder(SMALL_GAME), out, WGSL)).rejects.toThrow(
      /in the way, and no .retorque\/files.json/,
    );
  });
});

test.each([
  ['Git has checked it out', (text) => text.replaceAll('\n', '\r\n')],
  ['every line has gained a carriage return', (text) => text.replace(/$/gm, '\r')],
  ['an editor has ended its last line', (text) => `${text}\n`],
])('a pack still serves when %s', async (_, convert) => {
  const game = scratchFolder(SMALL_GAME);
  const pack = join(scratchFolder(), 'game.pack');
  await packGame(game, pack, WGSL);
  const expected = (await freshPort(game))[LAVA];
  writeFileSync(pack, convert(readFileSync(pack, 'utf8')));
  writeTree(game, { 'shaders/lavaP.hlsl': SMALL_GAME['shaders/lavaP.hlsl'].replaceAll('\n', '\r\n') });
  const out = scratchFolder();
  const { diagnostics, cache } = await portToFolder(game, out, { forceLoadCsf: pack });
  expect([diagnostics, cache.misses, listTree(out)[LAVA]]).toEqual([[], 0, expected]);
});
