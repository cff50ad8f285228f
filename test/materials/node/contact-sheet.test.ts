import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { ContactSheet, labelLines } from '../../../materials/node/render/contact-sheet.ts';
import { Picture } from '../../../materials/node/render/picture.ts';
import { PngWriter } from '../../../materials/node/render/png-writer.ts';

test('a picture that is wider than high comes back from its PNG byte for byte', () => {
  const bytes = Uint8Array.from({ length: 3 * 2 * 4 }, (_, i) => i);
  const { width, height, data } = decode(PngWriter.encode(new Picture({ width: 3, height: 2 }, bytes)), {
    checkCrc: true,
  });
  expect([width, height, [...data]]).toEqual([3, 2, [...bytes]]);
});

test.each([
  ['abcd', ['abcd']],
  ['abcde', ['abcd', 'e']],
  ['abcdefgh', ['abcd', 'efgh']],
  ['abcdefghi', ['abc~', 'fghi']],
])('in four columns, %s is %j', (name, lines) => {
  expect(labelLines(name, 4)).toEqual(lines);
});

test.each([[{ width: 400, height: 20 }], [{ width: 100, height: 400 }]])(
  'a sheet of tiles of %j is nearly square',
  (tile) => {
    const { width, height } = new ContactSheet(100, tile).size;
    expect(Math.max(width / height, height / width)).toBeLessThan(1.5);
  },
);

test('a last row that is not full shows nothing of the row before it, and a failed tile is marked', () => {
  const tile = { width: 120, height: 80 };
  const sheet = new ContactSheet(3, tile);
  const green = new Picture(tile).fill([0, 255, 0]);
  const [first, second, third] = [green, green, null].map((picture, i) => sheet.place(i, picture, 'M', ''));
  const { width, data } = decode(sheet.toPng());
  const at = (x, y) => [...data.subarray((y * width + x) * 4, (y * width + x) * 4 + 3)];
  expect([second.y, third.x]).toEqual([first.y, first.x]);
  expect([at(second.x, second.y), at(second.x + 119, second.y + 79)]).toEqual(Array(2).fill([0, 255, 0]));
  expect(at(second.x, third.y)).toEqual(at(0, 0));
  expect(at(third.x, third.y)).not.toEqual(at(0, 0));
});
