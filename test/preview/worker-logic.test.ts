import { expect, test } from 'vitest';
import { filesNamedBy, relatedDefinitions } from '../../preview/references.ts';
import { coalesced, serialQueue } from '../../preview/scheduling.ts';
import { ProgramCache } from '../../preview/worker/game/program-cache.ts';
import { SnapshotFiles } from '../../preview/worker/game/snapshot-files.ts';
import { SourceFile } from '../../shadergen/source/source-file.ts';
import { load } from '../support/scripts.ts';

const nextTurn = () => new Promise((resolve) => setImmediate(resolve));

test('queued work runs in order, and goes on after a failure', async () => {
  const enqueue = serialQueue();
  const order = [];
  const slow = enqueue(async () => {
    await nextTurn();
    order.push('slow');
    throw new Error('failed');
  });
  const quick = enqueue(() => order.push('quick'));
  await expect(slow).rejects.toThrow('failed');
  await quick;
  expect(order).toEqual(['slow', 'quick']);
});

test('all triggers during a run lead to one more run, also when it fails', async () => {
  let runs = 0;
  const errors = [];
  const trigger = coalesced(
    () => Promise.reject(++runs),
    (error) => errors.push(error),
  );
  for (let i = 0; i < 3; i++) trigger();
  expect(runs).toBe(1);
  await nextTurn();
  expect(errors).toEqual([1, 2]);
  trigger();
  expect(runs).toBe(3);
});

test('a program is compiled again only when its text, an include, a setting or the targets change', async () => {
  const { compile } = new ProgramCache();
  const request = ({ text = 'TINT', tint = 1, ...settings } = {}) => ({
    pixel: new SourceFile('p.hlsl', `#include "tint.h"\nfloat4 main() : COLOR { return ${text}; }`),
    resolveInclude: () => new SourceFile('tint.h', `#define TINT ${tint}`),
    targets: ['glsl'],
    ...settings,
  });
  for (const change of [{ text: '-TINT' }, { tint: 2 }, { alphaTest: 'less' }, { targets: ['hlsl'] }]) {
    const first = await compile(request());
    expect(await compile(request())).toBe(first);
    expect((await compile(request(change))).outputs).not.toEqual(first.outputs);
  }
});

test('an edit lies over the saved file', () => {
  const files = new SnapshotFiles([{ path: 'a.cs', text: 'saved' }, { path: 'b.png', url: 'b?1' }, { path: 'c.png' }]);
  files.edits = new Map([['a.cs', 'edited']]);
  expect([Buffer.from(files.read('a.cs')).toString(), files.savedText('a.cs')]).toEqual(['edited', 'saved']);
  expect(files.paths.map((path) => files.versionOf(path))).toEqual(['edited', 'b?1', undefined]);
  expect(() => files.read('c.png')).toThrow('only the files');
});

test('a material leads to its ancestors, to what they name, and to the files that exist', () => {
  const script = `new ShaderData(Shader); new GFXSamplerStateData(Sampler); new Material(Unrelated);
    new GFXStateBlockData(Block) { samplerStates[1] = Sampler; };
    new CustomMaterial(Parent) { shader = Shader; baseTex[0] = "a"; baseTex[1] = "lost"; };
    new CustomMaterial(M : Parent) { stateBlock = Block; sampler["map"] = "b"; }; M.fallback = M;`;
  const material = load({ 'art/materials.cs': script, 'art/a.png': '', 'art/b.png': '' }, { dialect: 't3d' }).find('M');
  const names = relatedDefinitions(material).map(({ name }) => name);
  expect(names.sort()).toEqual(['Block', 'M', 'Parent', 'Sampler', 'Shader']);
  expect(filesNamedBy(material)).toEqual(['art/a.png', 'art/b.png']);
});
