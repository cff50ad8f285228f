import { expect, it } from 'vitest';
import { GameLoader } from '../../preview/worker/game/game-loader.ts';
import { DownloadCache, SnapshotFiles } from '../../preview/worker/game/snapshot-files.ts';

it('redoes only what an edit calls for', () => {
  const texts = { 'a.cs': '$ref = 1;', 'b.cs': 'new Material(B) { alphaRef = $ref; };', 'p.hlsl': 'old' };
  const files = new SnapshotFiles(
    Object.entries(texts).map(([path, text]) => ({ path, text })),
    new DownloadCache(),
  );
  const loader = new GameLoader();
  const loadWith = (edits) => {
    files.edits = new Map(Object.entries(edits));
    return loader.load(files, { dialect: 'tgea1.8' });
  };
  const first = loadWith({});

  const newShader = loadWith({ 'p.hlsl': 'new' });
  expect(newShader.materials).toBe(first.materials);
  expect(newShader.files.source('p.hlsl')!.text).toBe('new');

  const [material] = loadWith({ 'a.cs': '$ref = 2;' }).materials;
  expect(material.fields.alphaRef.value).toBe(2);
  expect(material.declaration.span.file).toBe(first.materials[0].declaration.span.file);
});
