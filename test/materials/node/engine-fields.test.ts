import { expect, test } from 'vitest';
import { readEngineFields } from '../../../materials/node/engine-fields.ts';
import { scratchFolder, writeTree } from '../../support/scratch.ts';

test('the fields that C++ adds to a material are told from those of other classes', async () => {
  const folder = scratchFolder();
  writeTree(folder, {
    'look.cpp': `void Material::initPersistFields() { addField("shimmer", TypeF32, Offset(mShimmer, Material)); }
      void Lamp::initPersistFields() { addField("reach", TypeF32, Offset(mReach, Lamp)); }`,
  });
  expect(await readEngineFields(folder)).toEqual(['shimmer']);
  await expect(readEngineFields(`${folder}/none`)).rejects.toThrow('there is no folder');
});
