import { expect, test } from 'vitest';
import { recheckFiles, TrackingFileSystem } from '../../../materials/node/file-tracking.ts';
import { scratchFolder } from '../../support/scratch.ts';

/** A game whose one file and whose listing are both `state.text`. */
function tracked() {
  const [root, state] = [scratchFolder({ a: 'one' }), { text: 'one' }];
  const base = { list: () => [{ name: state.text, kind: 'file' }], size: () => 3, read: () => Buffer.from(state.text) };
  return { root, state, files: new TrackingFileSystem(base, root) };
}

test.each([
  ['read', 'a'],
  ['list', ''],
])('a run in which %s gives two different answers cannot be repeated', (call, path) => {
  const { state, files } = tracked();
  files[call](path);
  files[call](path);
  expect(files.seen).toBeDefined();
  state.text = 'two';
  files[call](path);
  expect(files.seen).toBeUndefined();
});

test('a file without a signature is unchanged only if it was read, and reads the same', () => {
  const { root, files } = tracked();
  files.read('a');
  const [[, , digest]] = files.seen.files;
  const isUnchanged = (seen, text) => recheckFiles([['a', null, seen]], root, () => Buffer.from(text)) !== undefined;
  expect([isUnchanged(digest, 'one'), isUnchanged(digest, 'two'), isUnchanged(null, 'one')]).toEqual([
    true,
    false,
    false,
  ]);
});
