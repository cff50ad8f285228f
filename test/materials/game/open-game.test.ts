import { expect, test, vi } from 'vitest';
import { GameFiles } from '../../../assets/files/game-files.ts';
import { MemoryFileSystem } from '../../../assets/files/memory-file-system.ts';
import { CannotRunError } from '../../../materials/cannot-run.ts';
import { lintSettings } from '../../../materials/config/merge.ts';
import { openGameFiles } from '../../../materials/game/open-game.ts';
import { lintLoaded } from '../../../materials/lint/lint.ts';

const SCRIPTS = {
  'a.cs': 'new Material(A) { mapTo = $name; translucent = true; translucentBlendOp = Screen; };',
  'b.cs': 'new Material(B) { emisive[0] = true; };',
};
const CONFIG = {
  dialect: 't3d',
  targets: ['wgsl', 'glsl'],
  deviceLevel: 2,
  defines: { KEPT: '1', BOTH: 'config' },
  variables: { $name: 'rock' },
  blendOps: { Screen: { color: { srcFactor: 'one', dstFactor: 'one-minus-src' } } },
  constants: ['wind'],
  lint: { fields: ['surface'] },
};

const gameWith = (config) => new MemoryFileSystem({ ...SCRIPTS, 'retorque.config.json': JSON.stringify(config) });

test("the config's dialect, variables and blend ops reach the scripts", () => {
  const { game } = openGameFiles(gameWith(CONFIG));
  expect([game.dialect, game.find('A').fields.mapTo.value]).toEqual(['t3d', 'rock']);
  const badValues = ({ diagnostics }) => diagnostics.filter(({ message }) => message.includes('Screen'));
  expect(badValues(game)).toEqual([]);
  expect(badValues(openGameFiles(gameWith({ dialect: 't3d' })).game)).toHaveLength(1);
});

test('options win over the config and that over the defaults, and only records are merged', () => {
  const given = {
    dialect: 'tgea1.8',
    targets: ['hlsl'],
    deviceLevel: 0,
    defines: { BOTH: 'given' },
    variables: undefined,
  };
  const defaults = { dialect: 'tgea1.7', variants: ['interior'], defines: { KEPT: '0', LAST: '1' } };
  const { game, options } = openGameFiles(gameWith(CONFIG), given, { defaults });
  expect(game.dialect).toBe('tgea1.8');
  expect(options).toEqual({
    dialect: 'tgea1.8',
    targets: ['hlsl'],
    variants: ['interior'],
    deviceLevel: 0,
    defines: { KEPT: '1', BOTH: 'given', LAST: '1' },
    variables: CONFIG.variables,
    blendOps: CONFIG.blendOps,
  });
});

test('the merged options hold nothing else that the caller passed, and open the same game without the config', () => {
  const given = { scripts: ['a.cs'], only: ['A'], cacheDir: 'private', onProgress() {} };
  const { options } = openGameFiles(gameWith({ dialect: 't3d' }), given);
  expect(options).toEqual({ dialect: 't3d', scripts: ['a.cs'], only: ['A'] });

  const fileSystem = gameWith({ dialect: 'unread' });
  const files = new GameFiles(fileSystem);
  const { game } = openGameFiles(fileSystem, options, { config: {}, files });
  expect([game.dialect, game.materials.map(({ name }) => name)]).toEqual(['t3d', ['A']]);
  expect(game.files).toBe(files);
});

test('a faulty config stops the opening', () => {
  expect(() => openGameFiles(gameWith({ dialect: 'tge' }))).toThrow(CannotRunError);
});

test('lint takes the same options with its own settings, and need not load the game again', async () => {
  const fileSystem = gameWith(CONFIG);
  const { game, config, options } = openGameFiles(fileSystem, { defines: { BOTH: 'given' } });
  const settings = lintSettings(config, options);
  expect(settings).toMatchObject({ defines: { KEPT: '1', BOTH: 'given' }, constants: ['wind'], fields: ['surface'] });
  const read = vi.spyOn(fileSystem, 'read');
  const { diagnostics } = await lintLoaded(fileSystem, settings, game);
  expect(read).not.toHaveBeenCalledWith('a.cs');
  expect(diagnostics).toContainEqual(expect.objectContaining({ rule: 'unknown-field', file: 'b.cs' }));
});
