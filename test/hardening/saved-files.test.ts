// However a game's files were saved, the port is the same; where a form is ambiguous, the message names the cause.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { portToFolder } from '../../materials/node/port-to-folder.ts';
import { translateFiles } from '../../materials/node/translate-files.ts';
import { runCli } from '../support/cli.ts';
import { SAMPLE_FILES } from '../support/sample.ts';
import { readTree, scratchFolder } from '../support/scratch.ts';
import { pixelShader, SMALL_GAME, smallGameWith } from '../support/small-game.ts';

const TEXT = /\.(cs|hlsl|h|glsl|json|hbs)$/i;
const mapTree = (tree, change) => Object.fromEntries(Object.entries(tree).map(([path, data]) => change(path, data)));
const mapTexts = (tree, change, pattern = TEXT) =>
  mapTree(tree, (path, data) => [path, pattern.test(path) ? change(String(data)) : data]);

/** The sample with a config, a template, and a space and accents in the names of its folders. */
const GAME = mapTree(
  {
    ...SAMPLE_FILES,
    'data/extra/materials.cs': 'new Material(Lit) { baseTex[0] = "data/shore/moss"; rim = true; owner = "Zoë"; };\n',
    'shaders/poolWaterP.hlsl': `#include "data/extra/rate.h"\n${SAMPLE_FILES['shaders/poolWaterP.hlsl']}`.replace(
      '0.35',
      'RATE',
    ),
    'data/extra/rate.h': '// © Zoë\n#define RATE \\\n  (GAIN * 0.5)\n',
    'data/extra/rim.hbs': '{{! Zoë }}\n{{#if pixel}}\n// Warms the colour.\n{{multiply}} 0.5;\n{{/if}}\n',
    'retorque.config.json':
      '{\n  // Zoë\n  "defines": { "GAIN": 0.7 },\n  "features": { "rim": { "template": "data/extra/rim.hbs" } }\n}\n',
  },
  (path, data) => {
    const rename = (text) => text.replaceAll('data/', 'mes données/');
    return [rename(path), TEXT.test(path) ? rename(String(data)) : data];
  },
);

/** The report is left out: it quotes the scripts. */
async function portOf(files) {
  const output = join(scratchFolder(), 'sortie é');
  const root = join(scratchFolder(mapTree(files, (path, data) => [`mon jeu é/${path}`, data])), 'mon jeu é');
  const { diagnostics } = await portToFolder(root, output, { targets: ['wgsl'] });
  const { 'report.html': _, '.retorque/files.json': __, ...tree } = readTree(output);
  return {
    findings: diagnostics.map(({ rule, line }) => `${rule} ${line}`),
    files: mapTree(tree, (path, data) => [path, data.toString(path.endsWith('.json') ? 'utf8' : 'latin1')]),
  };
}

const clean = await portOf(GAME);

test('the clean game is ported whole', () => {
  const { findings, files } = clean;
  expect(findings.toSorted()).toEqual(['blend-op-sub 49', 'translucent-cubemap 52']);
  expect(JSON.parse(files['port.json']).materials).toHaveLength(15);
  expect(files['port.json']).toContain('Zoë');
});

const utf16 = (text) => Buffer.from(text, 'utf16le');
const withLineEnds = (text, ...ends) => text.split('\n').reduce((all, line, i) => all + ends[i % ends.length] + line);

test.each([
  ['UTF-8 with a mark', (text) => `\ufeff${text}`],
  ['UTF-16', (text) => utf16(`\ufeff${text}`)],
  ['UTF-16 without a mark', utf16],
  ['big-endian UTF-16', (text) => utf16(`\ufeff${text}`).swap16()],
  ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
  ['CRLF', (text) => withLineEnds(text, '\r\n')],
  ['CR', (text) => withLineEnds(text, '\r')],
  ['mixed line ends', (text) => withLineEnds(text, '\r', '\r\n', '\n')],
  ['a final Ctrl-Z', (text) => `${text}\x1a`],
  ['UTF-16 to which `copy` added a one-byte Ctrl-Z', (text) => Buffer.concat([utf16(text), Buffer.of(0x1a)])],
  ['zeros as padding', (text) => `${text}\0\0\0`],
  ['no final newline', (text) => text.trimEnd()],
  ['tabs', (text) => text.replace(/^ +/gm, '\t')],
])('every text file saved with %s', async (_, save) => {
  expect(await portOf(mapTexts(GAME, save))).toEqual(clean);
});

test.each([
  ['the disk, as from a Mac', mapTree(GAME, (path, data) => [path.normalize('NFD'), data])],
  ['the text', mapTexts(GAME, (text) => text.replaceAll('données', 'données'.normalize('NFD')))],
])('decomposed accents in paths of %s', async (_, files) => {
  expect(await portOf(files)).toEqual(clean);
});

describe.each(['toUpperCase', 'toLowerCase'])('%s', (recase) => {
  const inScripts = (pattern) => mapTexts(GAME, (text) => text.replace(pattern, (word) => word[recase]()), /\.cs$/);
  test.each([
    ['fields', inScripts(/\w+(?=(\[\d\])? *=)/g)],
    ['labels and references', inScripts(/(?<== )(?!true|false)[A-Za-z]\w+(?=;)/g)],
    ['variables and paths', inScripts(/\$\w+(?=[ ;])|"[^"$\n]+"(?=\)?;)/g)],
    ['the names on the disk', mapTree(GAME, (path, data) => [path[recase](), data])],
  ])('of %s changes nothing but letter case', async (_, files) => {
    const lower = (port) => ({
      ...port,
      files: mapTree(port.files, (...both) => both.map((text) => text.toLowerCase())),
    });
    expect(lower(await portOf(files))).toEqual(lower(clean));
  });
});

test('translate finds an include whose accents the disk keeps decomposed', async () => {
  const folder = scratchFolder({
    'p.hlsl': `#include "été/É.h"\n${pixelShader('GAIN')}`,
    ['été/é.h'.normalize('NFD')]: '#define GAIN 2',
  });
  const { diagnostics } = await translateFiles([{ source: join(folder, 'p.hlsl') }], scratchFolder());
  expect(diagnostics).toEqual([]);
});

describe('the message names the cause', () => {
  const withShader = (text) => ({ ...SMALL_GAME, 'shaders/lavaP.hlsl': text });
  const withConfig = (text) => ({ ...SMALL_GAME, 'retorque.config.json': text });
  const reportOn = async (root) => {
    const result = await portToFolder(root, scratchFolder(), { targets: ['wgsl'] }).catch((error) => error);
    return [result, ...result.diagnostics].flatMap(({ message, hint }) => [message, hint]).join('\n');
  };

  test.each([
    ['a decimal comma in a script', smallGameWith('new Material(A) { specularPower[0] = 1,5; };'), /decimal comma/],
    ['a quoted decimal comma', smallGameWith('new Material(A) { specularPower[0] = "1,5"; };'), /decimal point/],
    ['a decimal comma in the config', withConfig('{ "deviceLevel": 1,4 }'), /decimal point/],
    ['a decimal comma in a shader', withShader(`static float gain = 1,5;\n${pixelShader('gain')}`), /decimal comma/],
    ['curly quotes in a script', smallGameWith('new Material(A) { mapTo = “a”; };'), /curly quotes/],
    ['curly quotes in an include', withShader('#include “common.h”\n'), /curly quote/],
    ['curly quotes in the config', withConfig('{ “dialect”: “t3d” }'), /straight double quotes/],
    ['a no-break space in a script', smallGameWith('new\u00a0Material(A);'), /no-break space/],
    ['a no-break space in a shader', withShader(pixelShader('\u00a02')), /no-break space/],
    ['a no-break space in the config', withConfig('{\u00a0"dialect": "t3d" }'), /no-break space/],
    ['a config in Shift JIS', withConfig(Buffer.from('{ "$schema": "\x95\\\x83E" }', 'latin1')), /read as shift_jis/],
    ['a dash for a minus in a shader', withShader(pixelShader('–2')), /dash/],
    ['a dash for a minus in a script', smallGameWith('$a = –2;'), /dash/],
    ['a mark where two scripts were joined', smallGameWith('\ufeff$a = 1;'), /byte-order mark/],
    ['a script saved by WordPad', { ...SMALL_GAME, 'a.cs': '{\\rtf1\\ansi new Material(A);\\par\n}' }, /rich text/],
    ['a script that a crash left as zeros', { ...SMALL_GAME, 'a.cs': Buffer.alloc(99) }, /is not text/],
    [
      'a path in another code page',
      { 'a.cs': Buffer.from('new Material(A) { baseTex[0] = "\xec\xee\xf5"; };', 'latin1'), 'пень.png': '' },
      /read as windows-1251/,
    ],
    ['only compiled scripts', { 'main.cs.dso': Buffer.of(36, 0, 0, 0) }, /only compiled scripts/],
    ['a C# project', { 'Program.cs': 'using System;\nclass A { static void Main() {} }' }, /is C#/],
    ['an empty folder', {}, /folder is empty/],
    ['a game that is still packed', { 'game.rar': 'Rar!' }, /Unpack game\.rar/],
    ['a zip that is cut short', { 'game.zip': 'PK\x03\x04' }, /game\.zip could not be opened/],
  ])('%s', async (_, files, cause) => {
    expect(await reportOn(scratchFolder(files))).toMatch(cause);
  });

  test('a sub-folder in place of the root', async () => {
    expect(await reportOn(join(scratchFolder(SMALL_GAME), 'data'))).toContain('Give the root instead');
  });

  test('the folder around the root', async () => {
    const around = scratchFolder(mapTree(SMALL_GAME, (path, data) => [`demo/game/${path}`, data]));
    expect(await reportOn(around)).toContain(`Give the root instead: ${join(around, 'demo/game')}`);
  });

  test('an archive in place of the root', async () => {
    expect(await reportOn(join(scratchFolder({ 'game.zip': 'PK\x03\x04\0' }), 'game.zip'))).toContain('Unpack');
  });

  // Other systems do not let these names onto the disk.
  test.runIf(process.platform === 'linux')('two files that differ only in case', async () => {
    const files = smallGameWith('new Material(A) { baseTex[0] = "a"; };', { 'data/A.png': '', 'data/A.PNG': '' });
    expect(await reportOn(scratchFolder(files))).toContain('only in letter case');
  });

  test.runIf(process.platform === 'linux')('a file name that an old archive left in Windows-1252', async () => {
    const root = scratchFolder(SMALL_GAME);
    writeFileSync(Buffer.concat([Buffer.from(`${root}/`), Buffer.from('café.cs', 'latin1')]), '');
    expect(await reportOn(root)).toContain('not UTF-8');
  });
});

test.each([
  ['render compiled --all -o a.png', 2, 'only compiled scripts'],
  ['cache pack compiled -o a.pack', 2, 'only compiled scripts'],
  ['lint game.zip', 2, 'Unpack it'],
  ['translate p.glsl -o out', 1, 'p.glsl is GLSL'],
  ['translate p.obj -o out', 1, 'p.obj is not text'],
])('`%s` names the cause too', async (command, exitCode, cause) => {
  const binary = Buffer.of(36, 0, 0, 0, 1, 2, 3, 4, 5, 6);
  const cwd = scratchFolder({
    'compiled/main.cs.dso': binary,
    'game.zip': binary,
    'p.obj': binary,
    'p.glsl': 'void main() {}',
  });
  const { code, stdout, stderr } = await runCli(command.split(' '), { cwd });
  expect([code, stdout + stderr]).toEqual([exitCode, expect.stringContaining(cause)]);
});
