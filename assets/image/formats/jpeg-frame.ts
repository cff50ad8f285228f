import { ByteReader, concatBytes } from '../byte-reader.ts';
import { checkImageSize, IMAGE_LIMITS, ImageError } from '../image.ts';

export interface JpegComponent {
  readonly id: number;
  /** Sampling factors: how many samples it has across and down, in proportion to the other components. */
  readonly across: number;
  readonly down: number;
}

interface FrameHeader {
  readonly width: number;
  readonly height: number;
  readonly progressive: boolean;
  readonly components: readonly JpegComponent[];
}

export interface JpegFrame extends FrameHeader {
  /** Whether three components are Y, Cb and Cr rather than red, green and blue. */
  readonly isYCbCr: boolean;
  /** The file again, checked and with only the segments that make the picture. */
  readonly stream: Uint8Array;
}

const MARKER = {
  SOF0: 0xc0,
  SOF2: 0xc2,
  DHT: 0xc4,
  SOF15: 0xcf,
  RST0: 0xd0,
  RST7: 0xd7,
  SOI: 0xd8,
  EOI: 0xd9,
  SOS: 0xda,
  DQT: 0xdb,
  DRI: 0xdd,
  APP0: 0xe0,
  APP14: 0xee,
} as const;

/** Each scan visits every block, however short it is. Encoders write about ten. */
export const MAX_SCANS = 64;
export const MAX_SEGMENTS = 1024;

/** Walks the segments of a JPEG file, so that sizes are checked before the decoder allocates by them. */
export function readJpegFrame(bytes: Uint8Array): JpegFrame {
  const reader = new ByteReader(bytes, 'big');
  if (reader.u16() !== (0xff00 | MARKER.SOI)) throw new ImageError('its JPEG data has no start marker');
  const kept = [bytes.subarray(0, 2)];
  let header: FrameHeader | undefined;
  let adobe: Uint8Array | undefined;
  let isJfif = false;
  let scans = 0;
  let scanBytes = 0;

  // Some writers leave the end marker out. A progressive file without it may have lost whole scans.
  while (reader.remaining > 0 || scans === 0 || header?.progressive) {
    const marker = nextMarker(reader);
    if (marker === MARKER.EOI) break;
    const start = reader.offset - 2;
    const length = reader.u16();
    if (length < 2) throw new ImageError('a JPEG segment has an impossible length');
    const body = reader.bytes(length - 2);

    if (marker === MARKER.SOS) {
      if (++scans > MAX_SCANS) throw new ImageError(`it has over ${MAX_SCANS} scans`);
      scanBytes += reader.bytes(scanLength(bytes, reader.offset)).length;
    } else if (marker >= MARKER.SOF0 && marker <= MARKER.SOF15 && marker !== MARKER.DHT) {
      if (header) throw new ImageError('it has more than one frame');
      header = readFrameHeader(marker, new ByteReader(body, 'big'));
    } else if (marker !== MARKER.DHT && marker !== MARKER.DQT && marker !== MARKER.DRI) {
      const name = String.fromCharCode(...body.subarray(0, 5));
      if (marker === MARKER.APP0 && name === 'JFIF\0') isJfif = true;
      if (marker === MARKER.APP14 && name === 'Adobe') adobe = bytes.subarray(start, reader.offset);
      continue;
    }
    if (usedLength(marker, body) !== body.length) throw new ImageError('a JPEG segment does not fit its length');
    if (kept.push(bytes.subarray(start, reader.offset)) > MAX_SEGMENTS) {
      throw new ImageError(`it has over ${MAX_SEGMENTS} segments`);
    }
  }

  if (!header) throw new ImageError('it has no frame header');
  // An 8×8 block takes at least one bit.
  if (scanBytes * 8 < (header.width * header.height) / 64)
    throw new ImageError('its pixel data ends before the last row');
  // The decoder needs Adobe's segment for CMYK, and must not see it otherwise or it converts the colours itself.
  if (adobe && header.components.length === 4) kept.splice(1, 0, adobe);
  const namedRgb = String.fromCharCode(...header.components.map(({ id }) => id)) === 'RGB';
  const adobeTransform = adobe?.[15];
  const isYCbCr = header.components.length === 3 && (isJfif || (adobe ? adobeTransform !== 0 : !namedRgb));
  return { ...header, isYCbCr, stream: concatBytes([...kept, Uint8Array.of(0xff, MARKER.EOI)]) };
}

/** The decoder goes by a segment's content and not its length, so if they differed it would read unchecked segments. */
function usedLength(marker: number, body: Uint8Array): number {
  const reader = new ByteReader(body, 'big');
  switch (marker) {
    case MARKER.DRI:
      return 2;
    case MARKER.SOS:
      return 4 + 2 * reader.u8();
    case MARKER.DQT:
      while (reader.remaining > 0) reader.skip(reader.u8() >> 4 ? 128 : 64);
      return reader.offset;
    case MARKER.DHT:
      while (reader.remaining > 0)
        reader.skip(
          reader
            .bytes(17)
            .subarray(1)
            .reduce((sum, count) => sum + count, 0),
        );
      return reader.offset;
    default:
      return 6 + 3 * body[5]!;
  }
}

/** Steps over padding between segments, as libjpeg does. */
function nextMarker(reader: ByteReader): number {
  for (let previous = 0, byte = reader.u8(); ; previous = byte, byte = reader.u8()) {
    if (previous === 0xff && endsScan(byte) && byte !== 0xff) return byte;
  }
}

/** After 0xff, a zero or a restart marker belongs to the scan. */
function endsScan(byte: number): boolean {
  return byte !== 0 && (byte < MARKER.RST0 || byte > MARKER.RST7);
}

function scanLength(bytes: Uint8Array, start: number): number {
  let end = bytes.indexOf(0xff, start);
  while (end >= 0 && end + 1 < bytes.length && !endsScan(bytes[end + 1]!)) end = bytes.indexOf(0xff, end + 2);
  return (end < 0 ? bytes.length : end) - start;
}

function readFrameHeader(marker: number, reader: ByteReader): FrameHeader {
  if (marker > MARKER.SOF2) throw new ImageError('lossless, hierarchical and arithmetic-coded JPEG are not supported');
  const [precision, height, width, count] = [reader.u8(), reader.u16(), reader.u16(), reader.u8()];
  if (precision !== 8) throw new ImageError(`JPEG with ${precision} bits a sample is not supported`);
  checkImageSize(width, height);
  if (width * height > IMAGE_LIMITS.jpegTexels) {
    throw new ImageError(
      `its size, ${width}×${height}, is over the limit of ${IMAGE_LIMITS.jpegTexels} texels for JPEG`,
    );
  }
  if (count !== 1 && count !== 3 && count !== 4) throw new ImageError(`it has ${count} colour components`);
  const components = Array.from({ length: count }, () => {
    const [id, sampling] = [reader.u8(), reader.u8(), reader.u8()];
    const [across, down] = [sampling >> 4, sampling & 15];
    if (Math.min(across, down) < 1 || Math.max(across, down) > 4)
      throw new ImageError('a sampling factor is not 1 to 4');
    return { id, across, down };
  });
  return { width, height, progressive: marker === MARKER.SOF2, components };
}
