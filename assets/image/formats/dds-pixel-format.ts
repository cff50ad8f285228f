import type { ByteReader } from '../byte-reader.ts';
import { ImageError } from '../image.ts';
import type { BlockEncoding } from './block-compression.ts';
import { checkMasks, type MaskedLayout } from './texels.ts';

export type DdsEncoding = BlockEncoding | (MaskedLayout & { readonly absentBlue?: number });

const DDPF = { ALPHAPIXELS: 0x1, ALPHA: 0x2, FOURCC: 0x4, RGB: 0x40, LUMINANCE: 0x20000 } as const;
const ADVICE = 'save it as BC1 to BC7, or uncompressed with 8 bits a channel';

/** DXT2 and DXT4 only declare that alpha was multiplied in; Direct3D samples them as it does DXT3 and DXT5. */
const FOUR_CCS = new Map<string, BlockEncoding>([
  ['DXT1', 'bc1-rgba-unorm'],
  ['DXT2', 'bc2-rgba-unorm'],
  ['DXT3', 'bc2-rgba-unorm'],
  ['DXT4', 'bc3-rgba-unorm'],
  ['DXT5', 'bc3-rgba-unorm'],
  ['ATI1', 'bc4-r-unorm'],
  ['BC4U', 'bc4-r-unorm'],
  ['BC4S', 'bc4-r-snorm'],
  ['ATI2', 'bc5-rg-unorm'],
  ['BC5U', 'bc5-rg-unorm'],
  ['BC5S', 'bc5-rg-snorm'],
]);

const masked = (bytesPerTexel: number, ...masks: MaskedLayout['masks']): MaskedLayout => ({ bytesPerTexel, masks });

/** By DXGI_FORMAT. A format's typeless and sRGB forms hold the same values, which arrive as stored. */
const DXGI_FORMATS: readonly (readonly [codes: readonly number[], encoding: DdsEncoding])[] = [
  [[70, 71, 72], 'bc1-rgba-unorm'],
  [[73, 74, 75], 'bc2-rgba-unorm'],
  [[76, 77, 78], 'bc3-rgba-unorm'],
  [[79, 80], 'bc4-r-unorm'],
  [[81], 'bc4-r-snorm'],
  [[82, 83], 'bc5-rg-unorm'],
  [[84], 'bc5-rg-snorm'],
  [[94, 95], 'bc6h-rgb-ufloat'],
  [[96], 'bc6h-rgb-float'],
  [[97, 98, 99], 'bc7-rgba-unorm'],
  [[24], masked(4, 0x3ff, 0xffc00, 0x3ff00000, 0xc0000000)],
  [[27, 28, 29], masked(4, 0xff, 0xff00, 0xff0000, 0xff000000)],
  [[35], masked(4, 0xffff, 0xffff0000, 0, 0)],
  [[49], masked(2, 0xff, 0xff00, 0, 0)],
  [[56], masked(2, 0xffff, 0, 0, 0)],
  [[61], masked(1, 0xff, 0, 0, 0)],
  [[65], masked(1, 0, 0, 0, 0xff)],
  [[85], masked(2, 0xf800, 0x7e0, 0x1f, 0)],
  [[86], masked(2, 0x7c00, 0x3e0, 0x1f, 0x8000)],
  [[87, 90, 91], masked(4, 0xff0000, 0xff00, 0xff, 0xff000000)],
  [[88, 92, 93], masked(4, 0xff0000, 0xff00, 0xff, 0)],
  [[115], masked(2, 0xf00, 0xf0, 0xf, 0xf000)],
];

export function dxgiEncoding(code: number): DdsEncoding {
  const format = DXGI_FORMATS.find(([codes]) => codes.includes(code));
  if (!format) throw new ImageError(`its pixel format, DXGI_FORMAT ${code}, is not supported; ${ADVICE}`);
  return format[1];
}

export interface PixelFormat {
  /** Undefined if a DX10 header gives it. */
  readonly encoding: DdsEncoding | undefined;
  readonly isDxt5: boolean;
  /** Whether the flags say that there is alpha. Many writers leave that out for a compressed format. */
  readonly claimsAlpha: boolean;
}

function maskedEncoding(
  flags: number,
  bits: number,
  [red, green, blue, alphaMask]: MaskedLayout['masks'],
): DdsEncoding {
  if (!(flags & (DDPF.RGB | DDPF.LUMINANCE | DDPF.ALPHA))) {
    throw new ImageError('palettes, YUV and signed bump formats are not supported');
  }
  if (![8, 16, 24, 32].includes(bits)) throw new ImageError(`texels of ${bits} bits are not supported`);
  const hasAlpha = (flags & (DDPF.ALPHAPIXELS | DDPF.ALPHA)) !== 0;
  // Pillow writes masks that lie outside its grey texels.
  const isPillows =
    flags & DDPF.LUMINANCE && bits === (hasAlpha ? 16 : 8) && (hasAlpha ? alphaMask : red) === 0xff000000;
  if (isPillows) return masked(bits / 8, 0xff, 0xff, 0xff, hasAlpha ? 0xff00 : 0);
  const alpha = hasAlpha ? alphaMask : 0;
  const grey = flags & DDPF.LUMINANCE ? red : 0;
  const layout =
    flags & DDPF.RGB ? masked(bits / 8, red, green, blue, alpha) : masked(bits / 8, grey, grey, grey, alpha);
  if (layout.masks.every((mask) => mask === 0)) throw new ImageError('all its channel masks are zero');
  checkMasks(layout);
  // Direct3D 9 reads the absent blue of G16R16 as 1, though the absent colour of A8 as 0.
  return layout.masks[0] !== 0 && layout.masks[2] === 0 ? { ...layout, absentBlue: 255 } : layout;
}

export function readPixelFormat(reader: ByteReader): PixelFormat {
  reader.skip(4);
  const flags = reader.u32();
  const code = reader.u32();
  reader.offset -= 4;
  const fourCC = reader.tag();
  const bits = reader.u32();
  const masks = [reader.u32(), reader.u32(), reader.u32(), reader.u32()] as const;
  const claimsAlpha = (flags & DDPF.ALPHAPIXELS) !== 0;
  if (!(flags & DDPF.FOURCC)) return { encoding: maskedEncoding(flags, bits, masks), isDxt5: false, claimsAlpha };
  if (fourCC !== 'DX10' && !FOUR_CCS.has(fourCC)) {
    const name = code < 256 ? `D3DFORMAT ${code}` : `"${fourCC}"`;
    throw new ImageError(`its pixel format, ${name}, is not supported; ${ADVICE}`);
  }
  return { encoding: FOUR_CCS.get(fourCC), isDxt5: fourCC === 'DXT5', claimsAlpha };
}
