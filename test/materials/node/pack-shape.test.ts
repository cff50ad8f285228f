// A pack's checksum proves nothing, so each member that a port relies on is checked.
import { expect, test } from 'vitest';
import { isPack } from '../../../materials/node/pack-shape.ts';

/** Whether a sound pack is still one with `changes` made to one of its parts. */
function isPackWith(part, changes) {
  const uniform = { name: 'a', identifier: 'a.b[0]', type: 'float', stages: ['pixel'], register: 0, group: 0 };
  const constant = { ...uniform, offset: 0, rows: 1, columns: 4, elements: 0 };
  const sampler = { ...uniform, dimension: '2d', unit: 0 };
  const reflection = {
    entryPoints: { vertex: null, pixel: 'main' },
    attributes: [],
    constants: [constant],
    samplers: [sampler],
    constantBufferSize: 16,
    colorOutputs: [0],
    unused: [],
  };
  const diagnostic = { message: 'a', file: 'a', line: 1, column: 1, rule: 'a-b', severity: 'info' };
  const file = { suffix: '.wgsl', contents: '' };
  const program = { ok: true, reflection, outputs: { wgsl: [file] }, diagnostics: [diagnostic] };
  const pack = { version: '0.1.0', dialect: 't3d', targets: ['wgsl'], entries: [{ key: 'a', sources: [], program }] };
  Object.assign({ pack, program, constant, sampler, diagnostic, file }[part], changes);
  return isPack(pack);
}

test.each([
  ['pack', { engineVersion: '3.10+', lighting: 'basic', lightingReason: 'a' }],
  ['program', { ok: false, reflection: null }],
  ['constant', { rows: 3, columns: 2, default: [0.5, null], offset: 2 ** 31 - 1 }],
  ['sampler', { dimension: '3d' }],
  ['sampler', { dimension: 'cube' }],
  ['file', { contents: { base64: '+/8=' } }],
  ['file', { contents: { base64: 'AA==' } }],
])('a %s may have %j', (part, changes) => {
  expect(isPackWith(part, changes)).toBe(true);
});

test.each([
  ['pack', { dialect: 'tge' }],
  ['pack', { engineVersion: '4' }],
  ['pack', { lighting: 'deferred' }],
  ['pack', { engineVersionReason: 1 }],
  ['pack', { targets: ['wgsl', 'cg'] }],
  ['program', { reflection: null }],
  ['program', { ok: false }],
  ['program', { outputs: [] }],
  ['program', { outputs: { wgsl: [], glsl: 1 } }],
  ['constant', { identifier: 'a b' }],
  ['constant', { offset: -1 }],
  ['constant', { offset: 0.5 }],
  ['constant', { offset: 2 ** 31 }],
  ['constant', { rows: 5 }],
  ['constant', { columns: 0 }],
  ['constant', { default: ['1'] }],
  ['sampler', { dimension: '1d' }],
  ['sampler', { stages: ['geometry'] }],
  ['diagnostic', { rule: 'a b' }],
  ['diagnostic', { severity: 'fatal' }],
  ['diagnostic', { excerpt: 'a' }],
  ['file', { contents: { base64: 'AAA' } }],
  ['file', { contents: { base64: 'AA A' } }],
])('a %s may not have %j', (part, changes) => {
  expect(isPackWith(part, changes)).toBe(false);
});
