import { ByteReader } from '../byte-reader.ts';
import { checkImageSize } from '../image.ts';
import { blueFirstLayout, type MaskedLayout } from './texels.ts';

export interface TgaHeader {
  readonly width: number;
  readonly height: number;
  readonly bytesPerPixel: number;
  readonly runLength: boolean;
  readonly rightToLeft: boolean;
  readonly topToBottom: boolean;
  readonly hasAlpha: boolean;
  /** Of the palette's entries when there is one, else of the pixels. */
  readonly layout: MaskedLayout;
  readonly palette?: { readonly firstIndex: number; readonly entries: Uint8Array };
  readonly pixelsOffset: number;
}

const TYPE = { INDEXED: 1, GREY: 3, RUN_LENGTH: 8 } as const;
const DESCRIPTOR = { ALPHA_BITS: 0x0f, RIGHT_TO_LEFT: 0x10, TOP_TO_BOTTOM: 0x20 } as const;

/** Expects a file that `sniffImageFormat` took for TGA, which has checked the type and depths. */
export function readTgaHeader(bytes: Uint8Array): TgaHeader {
  const reader = new ByteReader(bytes, 'little');
  const [idLength, paletteCount, imageType] = [reader.u8(), reader.u8(), reader.u8()];
  const [firstIndex, entryCount, bytesPerEntry] = [reader.u16(), reader.u16(), Math.ceil(reader.u8() / 8)];
  reader.skip(4); // The position on screen.
  const [width, height, bytesPerPixel, descriptor] = [
    reader.u16(),
    reader.u16(),
    Math.ceil(reader.u8() / 8),
    reader.u8(),
  ];
  checkImageSize(width, height);
  reader.skip(idLength);
  const entries = reader.bytes(paletteCount * entryCount * bytesPerEntry);

  const type = imageType & ~TYPE.RUN_LENGTH;
  const bytesPerColor = type === TYPE.INDEXED ? bytesPerEntry : bytesPerPixel;
  // Many tools write 32-bit alpha without declaring it, while the top bit of a 16-bit colour is often junk.
  const hasAlpha =
    bytesPerColor === 4 || (bytesPerColor === 2 && (type === TYPE.GREY || (descriptor & DESCRIPTOR.ALPHA_BITS) > 0));
  const grey: MaskedLayout = { bytesPerTexel: bytesPerPixel, masks: [0xff, 0xff, 0xff, hasAlpha ? 0xff00 : 0] };
  return {
    width,
    height,
    bytesPerPixel,
    runLength: type !== imageType,
    rightToLeft: (descriptor & DESCRIPTOR.RIGHT_TO_LEFT) !== 0,
    topToBottom: (descriptor & DESCRIPTOR.TOP_TO_BOTTOM) !== 0,
    hasAlpha,
    layout: type === TYPE.GREY ? grey : blueFirstLayout(bytesPerColor, hasAlpha),
    palette: type === TYPE.INDEXED ? { firstIndex, entries } : undefined,
    pixelsOffset: reader.offset,
  };
}
