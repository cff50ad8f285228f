import { expect, test } from 'vitest';
import { GameFiles } from '../../../assets/files/game-files.ts';
import { MemoryFileSystem } from '../../../assets/files/memory-file-system.ts';
import { load } from '../../support/scripts.ts';

const filesOf = (...paths) => new GameFiles(new MemoryFileSystem(new Map(paths.map((path) => [path, path]))));

test.each([
  ['Mod/Art/rock.png', false],
  ['mod/art/ROCK.PNG', true],
  ['Mod\\Art//./x/../rock.png', false],
  ['/Mod/Art/rock.png', false],
])('finds %s', (path, caseDiffers) => {
  expect(filesOf('Mod/Art/rock.png').find(path)).toMatchObject({ kind: 'file', path: 'Mod/Art/rock.png', caseDiffers });
});

test.each(['../a', 'x/../../a', 'x\\..\\..\\a', 'C:\\a', 'c:a', '\\\\server\\a'])('%s is outside the root', (path) => {
  expect(filesOf('a', 'x/b').find(path)).toMatchObject({ kind: 'missing', outsideRoot: true });
});

test.each([
  ['tgea1.7', 'm/a/t', ['m/a/t.png', 'm/a/t.jpg'], 'm/a/t.jpg'],
  ['t3d', 'm/a/t', ['m/a/t.png', 'm/a/t.jpg'], 'm/a/t.png'],
  ['t3d', 'm/a/t', ['m/a/t.png', 'm/a/t.dds'], 'm/a/t.dds'],
  ['tgea1.7', 'm/a/t', ['m/a/t.dds'], undefined],
  ['tgea1.7', 'm/a/t.png', ['m/a/t.jpg'], undefined],
  ['t3d', 'm/a/t.png', ['m/a/t.jpg'], 'm/a/t.jpg'],
  ['t3d', 'm/a/t.bump', ['m/a/t.png', 'm/a/t.bump.png'], 'm/a/t.bump.png'],
  ['tgea1.7', 'm/a/b/t', ['m/t.jng'], 'm/t.jng'],
  ['tgea1.7', 'm/a/t', ['t.png'], undefined],
  ['tgea1.8', 'm/a/t', ['t.png'], 't.png'],
  ['t3d', 'm/a/t', ['t.png'], 't.png'],
  ['t3d', 'm/a/t', ['m/t.dds'], undefined],
])('%s finds the texture %s among %j', (dialect, wanted, paths, path) => {
  expect(filesOf(...paths).findTexture(wanted, dialect).path).toBe(path);
});

test('an added extension does not count as a difference in case', () => {
  const files = filesOf('m/rock.PNG');
  expect(['m/rock', 'm/Rock', 'm/rock.png'].map((path) => files.findTexture(path, 't3d').caseDiffers)).toEqual([
    false,
    true,
    true,
  ]);
});

test('includes are sought beside the file, then from the root, and read once', () => {
  const files = filesOf('s/a/p.hlsl', 's/a/x.h', 's/y.h', 'x.h', 'z.h');
  const from = files.source('s/a/p.hlsl');
  const resolve = (name) => files.resolveInclude(name, from);
  expect(['X.H', '..\\y.h', 's/y.h', 'z.h', '../../../z.h', 's/../../z.h'].map((name) => resolve(name)?.path)).toEqual([
    's/a/x.h',
    's/y.h',
    's/y.h',
    'z.h',
    'z.h',
    undefined,
  ]);
  expect(resolve('x.h')).toBe(resolve('./X.h'));
});

test('of two files that differ only in case the exact one wins; otherwise the choice is reported', () => {
  const files = filesOf('a/rock.png', 'a/Rock.png', 'A/moss.png');
  expect([files.find('a/rock.png').path, files.find('a/moss.png').path, files.diagnostics]).toEqual([
    'a/rock.png',
    'A/moss.png',
    [],
  ]);
  expect(files.find('a/ROCK.png').path).toBe('a/Rock.png');
  expect(files.diagnostics).toMatchObject([
    { rule: 'path-ambiguous', message: expect.stringContaining('differ only in letter case') },
  ]);
});

test.each([
  ['Material', 'baseTex', 't', 'mod/data/t.png'],
  ['Material', 'baseTex', './sub/t', 'mod/data/sub/t.png'],
  ['Material', 'baseTex', '~/t', 'mod/t.png'],
  ['Material', 'baseTex', 'sub/t', 'sub/t.png'],
  ['CubemapData', 'cubeFace', 't', 't.png'],
  ['ShaderData', 'DXPixelShaderFile', './t.png', 'mod/data/t.png'],
  ['ShaderData', 'DXVertexShaderFile', './t.png', 't.png'],
])('%s.%s = "%s" is %s up to TGEA 1.7', (className, field, written, path) => {
  const art = Object.fromEntries(
    ['', 'sub/', 'mod/', 'mod/data/', 'mod/data/sub/'].map((folder) => [`${folder}t.png`, '']),
  );
  const game = load(
    { ...art, 'mod/data/m.cs': `new ${className}(A) { ${field} = "${written}"; };` },
    { dialect: 'tgea1.7' },
  );
  expect([game.find('A').fields[field]].flat()[0].value).toMatchObject({ path, written });
});

test.each([
  ['art\\\\..\\\\..\\\\..\\\\x', 'Copy the file'],
  ['art\\tile', 'backslash'],
  ['moss', 'did not try that extension'],
  ['game/art/tile', "the game's root"],
  ['other/tile', 'elsewhere: art/tile.png'],
])('a missing "%s" is explained', (path, hint) => {
  const game = load(
    { 'm.cs': `new Material(A) { baseTex = "${path}"; };`, 'art/tile.png': '', 'moss.tga': '' },
    { dialect: 'tgea1.7' },
  );
  expect(game.diagnostics).toMatchObject([
    { rule: 'missing-file', severity: 'error', column: 29, hint: expect.stringContaining(hint) },
  ]);
});
