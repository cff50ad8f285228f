import { describe, expect, test } from 'vitest';
import { validatePrograms } from '../../../shadergen/node/validate.ts';
import { testDevice } from '../../support/gpu.ts';

const reflection = {
  entryPoints: { vertex: 'v', pixel: 'p' },
  attributes: [{ semantic: 'POSITION0', location: 0 }],
  constants: [],
  constantBufferSize: 16,
  samplers: [],
  colorOutputs: [0],
};
const WGSL = `@group(0) @binding(0) var<uniform> tint: vec4f;
@vertex fn v(@location(0) at: vec4f) -> @builtin(position) vec4f { return at; }
@fragment fn p() -> @location(0) vec4f { return tint; }`;
const VERTEX = '#version 300 es\nout vec2 uv;\nvoid main() { uv = vec2(0); gl_Position = vec4(0); }';
const FRAGMENT = '#version 300 es\nprecision highp float; in vec2 uv; out vec4 c;\nvoid main() { c = uv.xyxy; }';

const program = (...files) => ({ reflection, files });
const wgsl = (path, contents) => ({ target: 'wgsl', path, contents });
const glsl = (path, contents, target = 'glsl') => ({
  target,
  path,
  contents,
  stage: path.endsWith('vert') ? 'vertex' : 'pixel',
});
const places = ({ diagnostics }) => diagnostics.map(({ file, line }) => `${file}:${line}`);

test('Dawn refuses bad code, and code that its reflection misdescribes', async () => {
  const programs = [
    program(wgsl('good', WGSL)),
    program(wgsl('typo', WGSL.replace('return tint', 'return tnit'))),
    program(wgsl('moved', WGSL.replace('@binding(0)', '@binding(1)'))),
  ];
  expect(places(await validatePrograms(programs, { device: await testDevice() }))).toEqual(['typo:3', 'moved:1']);
});

describe.each([
  ['as installed', undefined],
  ['from the optional package', ''],
])('glslang %s', (_, path) => {
  test('blames the right file of the right program', async () => {
    const typo = FRAGMENT.replace('uv.xyxy', 'vu');
    const validation = await validatePrograms(
      [
        program(glsl('good.vert', VERTEX), glsl('good.frag', FRAGMENT)),
        program(glsl('typo.vert', VERTEX.replace('uv =', 'vu =')), glsl('typo.frag', FRAGMENT)),
        program(glsl('link.vert', VERTEX), glsl('link.frag', FRAGMENT.replace('vec2', 'vec3'))),
        program(glsl('lone.vert', VERTEX)),
        program(glsl('lone.frag', typo)),
        program(glsl('old.frag', 'void main() {\nmat2x3 m = mat2x3(1); gl_FragColor = c; }', 'glsl120')),
      ],
      { path },
    );
    expect([...new Set(places(validation))]).toEqual(['typo.vert:3', 'link.frag:1', 'lone.frag:3', 'old.frag:2']);
    expect(validation.missingTools).toEqual([]);
  });
});

test('tools that are needed but absent are named', async () => {
  const spirv = { target: 'spirv', path: 'a.spv', contents: new Uint8Array(4) };
  const validation = await validatePrograms([program(wgsl('a', WGSL), spirv)], { path: '' });
  expect(validation).toEqual({ diagnostics: [], missingTools: ['Dawn', 'spirv-val'] });
});
