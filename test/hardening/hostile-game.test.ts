// What a downloaded mod might try, against files that stand beside it in a scratch folder.
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { solid } from '../gfx/support.ts';
import { runCli } from '../support/cli.ts';
import { readTree, scratchFolder, writeTree } from '../support/scratch.ts';
import { pixelShader, SMALL_GAME, shaderData, smallGameWith } from '../support/small-game.ts';

const everythingIn = (folder) => Object.values(readTree(folder)).join('\n');

describe('nothing outside the root is read', () => {
  /** Each outside file would show the word PRIVATE in the output, if it were read. */
  function gameBesideOutsiders() {
    const around = scratchFolder({
      'game-private/x.cs': 'new Material(PRIVATE);',
      'game-private/x.h': '#error PRIVATE',
      'game-private/x.png': 'PRIVATE',
      'game-private/x.hbs': 'PRIVATE',
      'game-private/x.json': 'PRIVATE',
    });
    const [root, outside] = [join(around, 'game'), join(around, 'game-private')];
    writeTree(root, SMALL_GAME);
    symlinkSync(outside, join(root, 'link'), 'junction');
    const ways = ['../', './../', '~/../', '/../', 'data/../../', '..\\'].map((way) => `${way}game-private/x`);
    return { root, outside, stems: [...ways, join(outside, 'x'), 'link/x', 'LINK/../../game-private/x'] };
  }

  test('by a script, a shader, an include, a texture or a link', async () => {
    const { root, stems } = gameBesideOutsiders();
    for (const [i, stem] of stems.entries()) {
      const quoted = stem.replaceAll('\\', '\\\\');
      writeTree(root, {
        [`try${i}.hlsl`]: `#include "${stem}.h"\n${pixelShader('1')}`,
        [`try${i}.cs`]: `exec("${quoted}.cs");
          ${shaderData(`Direct${i}`, `${quoted}.h`)} ${shaderData(`Including${i}`, `try${i}.hlsl`)}
          new CubemapData(Sky${i}) { cubeFace[0] = "${quoted}"; };
          new Material(M${i}) { baseTex[0] = "${quoted}"; cubemap = Sky${i}; };
          if (isFile("${quoted}.cs") || getFileCount("${quoted}*")) new Material(strupr("private"));`,
      });
    }
    const output = scratchFolder();
    const ported = await runCli(['port', root, '-o', output, '--format', 'json']);
    const failed = ported.json.outcomes.filter(({ status }) => status === 'failed');
    expect(failed.map(({ name }) => name).sort()).toEqual(
      ['Direct', 'Including', 'Sky'].flatMap((kind) => stems.map((_, i) => kind + i)),
    );
    const linted = await runCli(['lint', root, '--verbose']);
    const includers = stems.map((_, i) => join(root, `try${i}.hlsl`));
    const translated = await runCli(['translate', ...includers, '-o', output, '--verbose']);
    expect(translated.stdout.match(/cannot find the included file/g)).toHaveLength(stems.length);
    expect(ported.stdout + linted.stdout + translated.stdout + everythingIn(output)).not.toContain('PRIVATE');
  });

  test('by the config', async () => {
    const { root, stems } = gameBesideOutsiders();
    const features = Object.fromEntries(stems.map((stem, i) => [`f${i}`, { template: `${stem}.hbs` }]));
    writeTree(root, { 'retorque.config.json': JSON.stringify({ features }) });
    const { code, stderr } = await runCli(['port', root, '-o', scratchFolder()]);
    expect(code).toBe(2);
    expect(stderr.match(/the template .* (lies outside the game|does not exist)/g)).toHaveLength(stems.length);
  });
});

test('no name writes outside the output folder, or meets another on Windows', async () => {
  const names = [
    '../../up',
    '/abs',
    'C:\\\\up',
    'a:b',
    'a_b',
    'A?B',
    'CON',
    'nul.x',
    'COM¹',
    'dot.',
    'dot_',
    'dot ',
    'é',
    'E',
    '..',
  ];
  const script = names.map((name, i) => shaderData(`"${name}"`, `p${i}.hlsl`)).join('');
  const shaders = Object.fromEntries(names.map((_, i) => [`p${i}.hlsl`, pixelShader(`${i}.125`)]));
  const around = scratchFolder();
  await runCli(['port', scratchFolder(smallGameWith(script, shaders)), '-o', join(around, 'a/out'), '-t', 'wgsl']);

  expect(Object.keys(readTree(around)).filter((path) => !path.startsWith('a/out/'))).toEqual([]);
  const written = readdirSync(join(around, 'a/out/wgsl'));
  expect(new Set(written.map((name) => name.toLowerCase())).size).toBe(names.length + 3);
  for (const name of written) expect(name).toMatch(/^(?!(con|nul|com\d)\.)\w[\w-]*\.wgsl$/i);
});

describe.each(['__proto__', 'constructor'])('%s is an ordinary name', (name) => {
  // White times the shader's factors is (0.8, 0.6, 0.4), so the picture shows that each arrived.
  const root = scratchFolder({
    ...SMALL_GAME,
    [`${name}/${name}.png`]: solid(255, 255, 255, 255),
    [`${name}/${name}`]: `sampler2D toString; float4 ${name} = float4(1, 0.6, 1, 1);
      float4 main(float2 uv : TEXCOORD0) : COLOR { return tex2D(toString, uv) * ${name} * float4(valueOf, 1, 0.4, 1); }`,
    [`${name}/rim.hbs`]: `{{#if pixel}}{{#if has.${name}}}{{multiply}} 0.5 * ${name};{{/if}}{{/if}}`,
    [`${name}/materials.cs`]: `
      new ShaderData(hasOwnProperty) {
        DXVertexShaderFile = "shaders/plainV.hlsl"; DXPixelShaderFile = "${name}/${name}";
        samplerNames[0] = "$toString"; pixVersion = 2.0;
      };
      new CustomMaterial(${name}) {
        mapTo = "${name}"; shader = hasOwnProperty; texture[0] = "${name}.png"; version = 2.0; ${name} = $${name};
      };
      new Material(Rimmed) { baseTex[0] = "${name}.png"; ${name} = 3; translucent = 1; translucentBlendOp = ${name}; };`,
    'retorque.config.json': `{
      "variables": { "$${name}": "kept" }, "variants": ["shape", "shape-no${name}"], "defines": { "valueOf": 0.8 },
      "features": { "${name}": { "template": "${name}/rim.hbs", "parameters": { "${name}": [1] } } },
      "blendOps": { "${name}": { "color": { "operation": "max" } } } }`,
  });

  test('to port', async () => {
    const output = scratchFolder();
    const { json } = await runCli(['port', root, '-o', output, '--format', 'json']);
    expect(json.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    const { materials, mappings, shaders, programs } = JSON.parse(readFileSync(join(output, 'port.json'), 'utf8'));
    const code = (id) => readFileSync(join(output, programs[id].outputs.wgsl[0]), 'utf8');
    const [custom, rimmed] = [name, 'Rimmed'].map((wanted) => materials.find((material) => material.name === wanted));
    expect(Object.entries(custom.dynamicFields)).toEqual([[name, 'kept']]);
    expect(Object.entries(mappings)).toContainEqual([name, name]);
    expect(Object.keys(shaders)).toContain('hasOwnProperty');
    expect(Object.values(rimmed.passes[0].constants)).toContainEqual([3]);
    expect(rimmed.passes[0].state.blend.color.operation).toBe('max');
    expect(code(rimmed.passes[0].program)).toMatch(/color \*= 0\.5/);
    expect(code(Object.values(rimmed.variants)[0][0].program)).not.toMatch(/color \*= 0\.5/);
  });

  test.each([
    ['the config', { 'retorque.config.json': `{ "defines": { "${name}": 0.375 } }` }, []],
    ['the command line', {}, ['-D', `${name}=0.375`]],
    [
      'a ShaderData',
      { 'main.cs': `exec("data/materials.cs"); LavaShader.defines = "${name}=0.375";` },
      ['--dialect', 't3d'],
    ],
  ])('to a macro from %s', async (_, files, flags) => {
    const game = scratchFolder({ ...SMALL_GAME, 'shaders/lavaP.hlsl': pixelShader(name), ...files });
    const output = scratchFolder();
    await runCli(['port', game, '-o', output, '-t', 'wgsl', ...flags]);
    expect(readFileSync(join(output, 'wgsl/LavaShader.wgsl'), 'utf8')).toContain('0.375');
  });

  test('to inspect', async () => {
    const { stdout } = await runCli(['inspect', root, name]);
    expect(stdout).toMatch(new RegExp(`${name} +kept +dynamic field`));
    expect(stdout).toMatch(new RegExp(`${name} +float4 +pixel +register 0 +default 1 0.6`));
  });

  test('to the runtime', async () => {
    const picture = join(scratchFolder(), 'a.png');
    expect((await runCli(['render', root, '--material', name, '--size', '32', '-o', picture])).code).toBe(0);
    const { data, channels } = decode(readFileSync(picture));
    const centre = (16 * 32 + 16) * channels;
    expect([...data.subarray(centre, centre + 3)]).toEqual([204, 153, 102]);
  });
});

test("a game's text stays text", async () => {
  const controls = '\x1b[2J\x07\x9b\x85\u202e\u2066\u2028';
  const text = `x${controls}<img src=x>*/ MARK`;
  const root = scratchFolder(
    smallGameWith(
      `${shaderData(`"S${text}"`, 'odd.hlsl')} ${shaderData('Broken', 'broken.hlsl')} exec("${text}");
      new Material("M${text}") { mapTo = "${text}"; baseTex[0] = "${text}"; alphaRef = "${text}"; own["${text}"] = "${text}"; };`,
      {
        'odd.hlsl': pixelShader('1').replace('{', `{\n// ${text}\n// words\u2028MARK\n// words \\ \n\n// MARK ??/\n`),
        'broken.hlsl': `#error ${text}`,
        'odd\u202e\x9b.cs': `(${text}`,
      },
    ),
  );
  const output = scratchFolder();
  const obeyed = /[^\P{Cc}\n\t]|[\u2028-\u202e\u2066-\u2069]/u;
  for (const args of [
    ['port', root, '-o', output, '--verbose', '--target', 'wgsl,glsl,hlsl,glsl120'],
    ['port', root, '-o', scratchFolder(), '--format', 'json'],
    ['inspect', root, '--verbose'],
    ['inspect', root, `M${text}`],
    ['lint', root, '--verbose'],
    ['lint', root, '--format', 'github'],
    ['lint', root, '--format', 'sarif'],
  ]) {
    const { stdout, stderr } = await runCli(args);
    expect(stdout, args.join(' ')).toContain('MARK');
    expect(stdout + stderr, args.join(' ')).not.toMatch(obeyed);
  }
  const written = Object.entries(readTree(output)).map(([path, bytes]) => [path, String(bytes)]);
  for (const [path, contents] of written) {
    if (!path.startsWith('textures/')) expect(contents, path).not.toMatch(obeyed);
    if (/\.(wgsl|glsl|hlsl|vert|frag)$/.test(path)) expect(contents, path).not.toContain('MARK');
  }
  const report = readFileSync(join(output, 'report.html'), 'utf8');
  expect(report).toContain('&lt;img');
  expect(report).not.toContain('<img src=x');
});
