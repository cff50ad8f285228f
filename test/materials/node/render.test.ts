import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { expect, test, vi } from 'vitest';
import { openDawn } from '../../../gfx/node/dawn.ts';
import { parseBackground } from '../../../gfx/viewer/background.ts';
import { MATERIALS_PER_DEVICE } from '../../../materials/node/render/material-renderer.ts';
import { renderGame } from '../../../materials/node/render/render-game.ts';
import { solid, unlit } from '../../gfx/support.ts';
import { scratchFolder } from '../../support/scratch.ts';

vi.mock('../../../gfx/node/dawn.ts', { spy: true });
vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>();
  return { ...fs, writeFileSync: vi.fn(fs.writeFileSync) };
});

const OPTIONS = {
  dialect: 'tgea1.8',
  cache: false,
  size: { width: 8, height: 8 },
  view: { mesh: 'plane', background: parseBackground('black') },
};

function gameOf(count) {
  const materials = Array.from({ length: count }, (_, i) => unlit(`M${i}`, `t${i}`));
  const textures = materials.map((_, i) => [`t${i}.png`, solid(100 + i, 0, 0, 255)]);
  return scratchFolder({ 'materials.cs': materials.join(''), ...Object.fromEntries(textures) });
}

test('a sheet that takes several devices has each tile in its place', async () => {
  const [count, output] = [MATERIALS_PER_DEVICE + 1, join(scratchFolder(), 'sheet.png')];
  const { tiles, pictureSize } = await renderGame(gameOf(count), output, OPTIONS);
  expect(openDawn).toHaveBeenCalledTimes(2);
  const { width, height, data } = decode(readFileSync(output), { checkCrc: true });
  expect([{ width, height }, data.length]).toEqual([pictureSize, width * height * 4]);
  const reds = tiles.map(({ x, y }) => data[((y + 4) * width + x + 4) * 4]);
  expect(reds).toEqual(Array.from({ length: count }, (_, i) => 100 + i));
});

test('a full disk leaves the earlier picture, and no other file', async () => {
  const [game, folder] = [gameOf(1), scratchFolder({ 'sheet.png': 'earlier' })];
  const write = vi.mocked(writeFileSync).getMockImplementation();
  vi.mocked(writeFileSync).mockImplementation((path, ...rest) => {
    if (!String(path).startsWith(folder)) return write(path, ...rest);
    write(path, '');
    throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC' });
  });
  await expect(renderGame(game, join(folder, 'sheet.png'), OPTIONS)).rejects.toThrow('no space');
  vi.mocked(writeFileSync).mockImplementation(write);
  expect([readdirSync(folder), readFileSync(join(folder, 'sheet.png'), 'utf8')]).toEqual([['sheet.png'], 'earlier']);
});
