// A damaged file gives a well-formed image or an ImageError, and nothing else.

import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decodeImage } from '../../../assets/image/decode.ts';
import { imageHasAlpha } from '../../../assets/image/has-alpha.ts';
import { readImageHeader } from '../../../assets/image/header.ts';
import { ImageError } from '../../../assets/image/image.ts';
import { fuzz } from '../../support/fuzz.ts';
import { bytes, CUBE, dds, dds10, RECORDED_NAMES, recorded, VOLUME } from './files.ts';

const filler = Array.from({ length: 400 }, (_, i) => i * 37);
const MORE_SAMPLES = {
  dds: [
    ...[81, 83, 96, 98, 28].map((format) => dds10({ format, cube: true }, filler)),
    dds({ fourCC: 'DXT3', levels: 3, caps2: CUBE }, filler),
    dds({ flags: 0x41, bits: 16, masks: [0xf00, 0xf0, 0xf, 0xf000], depth: 4, levels: 3, caps2: VOLUME }, filler),
  ],
};

/** Otherwise nearly every change would stop at a checksum, and never reach the decoder behind it. */
function mendChecksums(file) {
  for (let start = 8; start + 12 <= file.length; ) {
    const end = start + 8 + file.readUInt32BE(start);
    if (end + 4 > file.length) return;
    file.writeUInt32BE(crc32(file.subarray(start + 4, end)), end);
    start = end + 4;
  }
}

function damaged(sample) {
  const position = fc.oneof(fc.nat(Math.min(sample.length - 1, 147)), fc.nat(sample.length - 1));
  const value = fc.oneof(fc.constantFrom(0, 1, 0x7f, 0x80, 0xff), fc.nat(255));
  const edits = fc.array(fc.tuple(position, value), { minLength: 1, maxLength: 5 });
  return fc.tuple(edits, position, fc.nat(7)).map(([changes, length, dice]) => {
    const file = bytes(sample);
    for (const [at, byte] of changes) file[at] = byte;
    if (/^.[PJ]NG/.test(sample.toString('latin1', 0, 4))) mendChecksums(file);
    return dice === 0 ? file.subarray(0, length) : file;
  });
}

it.each(['dds', 'jng', 'png', 'jpg', 'tga', 'bmp', 'gif'])('fuzz: damaged %s files', async (extension) => {
  const samples = [
    ...RECORDED_NAMES.filter((name) => name.endsWith(extension)).map(recorded),
    ...(MORE_SAMPLES[extension] ?? []),
  ];
  const outcomes = new Set();
  const property = fc.asyncProperty(
    fc.noBias(fc.oneof(...samples.map(damaged))),
    fc.boolean(),
    async (file, keepCompressed) => {
      const hasAlpha = imageHasAlpha(file);
      const image = await decodeImage(file, { keepCompressed }).catch((error) => {
        expect(error).toBeInstanceOf(ImageError);
      });
      outcomes.add(image ? 'decoded' : 'refused');
      const { fault } = readImageHeader(file);
      if (!image) return;
      expect(fault).toBeUndefined();
      expect(image.faces).toHaveLength(image.dimension === 'cube' ? 6 : 1);
      const isRgba = image.format === 'rgba8unorm';
      for (const { height, depth, bytesPerRow, data } of image.faces.flat()) {
        expect(data.length).toBe(bytesPerRow * (isRgba ? height : Math.ceil(height / 4)) * depth);
        if (isRgba && !hasAlpha) expect(data.every((value, i) => i % 4 < 3 || value === 255)).toBe(true);
      }
    },
  );
  await fuzz(600, property);
  expect(outcomes.size).toBe(2);
});
