// Image files put together from their specifications, byte by byte.

import { readdirSync, readFileSync } from 'node:fs';
import { crc32, deflateSync } from 'node:zlib';
import { decodeImage } from '../../../assets/image/decode.ts';

const RECORDED = new URL('recorded/', import.meta.url);
export const recorded = (name) => readFileSync(new URL(name, RECORDED));
export const RECORDED_NAMES = readdirSync(RECORDED).filter((name) => /^\w.*\.\w{3}$/.test(name));

export const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')));
export const le = (size, ...values) =>
  values.flatMap((value) => Array.from({ length: size }, (_, i) => (value >>> (8 * i)) & 255));
export const be = (size, ...values) => values.flatMap((value) => le(size, value).reverse());

export const texels = ({ data }) =>
  Array.from({ length: data.length / 4 }, (_, i) => [...data.subarray(4 * i, 4 * i + 4)]);
export const decodeTexels = async (file) => texels((await decodeImage(file)).faces[0][0]);

export function chunk(type, data = []) {
  const body = bytes(type, data);
  return bytes(be(4, body.length - 4), body, be(4, crc32(body)));
}

export function png({ width, height, depth = 8, colorType = 6, interlace = 0 }, ...chunks) {
  const header = chunk('IHDR', [...be(4, width, height), depth, colorType, 0, 0, interlace]);
  return bytes('\x89PNG\r\n\x1a\n', header, ...chunks, chunk('IEND'));
}

export function jng({ width, height, alphaDepth = 0, alphaCompression = 0 }, ...chunks) {
  const fields = [alphaDepth ? 14 : 10, 8, 8, 0, alphaDepth, alphaCompression, 0, 0];
  return bytes('\x8bJNG\r\n\x1a\n', chunk('JHDR', [...be(4, width, height), ...fields]), ...chunks, chunk('IEND'));
}

const ADAM7_PASS_OF_PIXEL = '16462646 77777777 56565656 77777777 36463646 77777777 56565656 77777777'.split(' ');

/** The IDAT chunk for `rows[y][x][channel]`, using the five filters in turn. */
export function idat(rows, depth, interlace = 0) {
  const stride = Math.ceil((rows[0][0].length * depth) / 8);
  const output = [];
  let filter = 0;
  for (const pass of interlace ? '1234567' : '*') {
    let above = [];
    rows.forEach((row, y) => {
      const samples = row.filter((_, x) => !interlace || ADAM7_PASS_OF_PIXEL[y % 8][x % 8] === pass).flat();
      if (samples.length === 0) return;
      const bits = samples.map((sample) => sample.toString(2).padStart(depth, '0')).join('');
      const line = bits.match(/.{1,8}/g).map((byte) => Number.parseInt(byte.padEnd(8, '0'), 2));
      filter = (filter + 1) % 5;
      output.push(
        filter,
        ...line.map((byte, i) => byte - predict(filter, line[i - stride], above[i], above[i - stride])),
      );
      above = line;
    });
  }
  return chunk('IDAT', deflateSync(Uint8Array.from(output)));
}

function predict(filter, a = 0, b = 0, c = 0) {
  const [paeth] = [a, b, c].sort((p, q) => Math.abs(a + b - c - p) - Math.abs(a + b - c - q));
  return [0, a, b, (a + b) >> 1, paeth][filter];
}

export const CUBE = 0xfe00;
export const VOLUME = 0x200000;

export function dds({ width = 4, height = 4, depth = 0, levels = 0, caps2 = 0, ...format }, ...data) {
  const { fourCC = '\0\0\0\0', flags = 4, bits = 0, masks = [0, 0, 0, 0] } = format;
  const start = le(4, 124, levels ? 0x21007 : 0x1007, height, width, 0, depth, levels, ...Array(11).fill(0));
  return bytes('DDS ', start, le(4, 32, flags), fourCC, le(4, bits, ...masks, 0x1000, caps2, 0, 0, 0), ...data);
}

/** With a DX10 header. */
export function dds10({ format, dimension = 3, cube = false, arraySize = 1, ...shape }, ...data) {
  return dds({ ...shape, fourCC: 'DX10' }, le(4, format, dimension, cube ? 4 : 0, arraySize, 0), ...data);
}

export function tga({ width = 2, height = 2, type = 2, bits = 24, descriptor = 0, palette = [0, 0, 0] }, ...data) {
  const [first, count, entryBits] = palette;
  const paletteSpec = [...le(2, first, count), entryBits];
  return bytes([2, count ? 1 : 0, type], paletteSpec, le(2, 0, 0, width, height), [bits, descriptor], 'id', ...data);
}

export function bmp({ width, height, bits, compression = 0, table = [] }, ...data) {
  const info = bytes(le(4, 40, width, height), le(2, 1, bits), le(4, compression, 0, 0, 0, 0, 0));
  return bytes('BM', le(4, 0, 0, 54 + 4 * table.length), info, le(4, ...table), ...data);
}
