import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FileNamer, safeName } from '../../../materials/port/file-names.ts';

test.each([
  ['Water_Blend-2', 'Water_Blend-2'],
  ['café crème', 'cafe_creme'],
  ['../../x', '_._.._x'],
  ['NUL', 'NUL_'],
  ['com1.png', 'com1_.png'],
  ['a:b*?', 'a_b_'],
  ['end.', 'end_'],
  ['', '_'],
])('%j is saved as %j', (name, expected) => {
  expect(safeName(name)).toBe(expected);
});

test('paths keep their folders and extensions', () => {
  const namer = new FileNamer();
  expect(['Art/Rock.png', 'art/rock.PNG', 'art/a b.bump.jpg', 'art'].map((path) => namer.claimPath(path))).toEqual([
    'Art/Rock.png',
    'Art/rock-2.PNG',
    'Art/a_b.bump.jpg',
    'art-2',
  ]);
});

test('no two paths meet on Windows, and each part is a name that it allows', () => {
  const part = fc.oneof(
    fc.constantFrom('a', 'A', 'a-2', 'a.', 'a ', '..', 'con', 'CON.x', 'é', 'x'.repeat(300)),
    fc.string(),
  );
  const paths = fc.array(fc.array(part, { minLength: 1, maxLength: 3 }).map((parts) => parts.join('/')));
  const property = fc.property(paths, (wanted) => {
    const namer = new FileNamer();
    const claimed = wanted.map((path) => namer.claimPath(path).toLowerCase());
    expect(new Set(claimed).size).toBe(wanted.length);
    for (const path of claimed) {
      expect(claimed.some((other) => other.startsWith(`${path}/`))).toBe(false);
      for (const name of path.split('/')) expect(name).toMatch(/^(?!(con|nul)(\.|$))\w[\w.-]{0,90}(?<!\.)$/);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
