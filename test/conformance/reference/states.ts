/** Direct3D 9's enumerations, under their names without the prefix. */

function numbered(names: string, first = 1): Record<string, number> {
  return Object.fromEntries(names.split(' ').map((name, i) => [name, first + i]));
}

export const BLEND = numbered(
  'ZERO ONE SRCCOLOR INVSRCCOLOR SRCALPHA INVSRCALPHA DESTALPHA INVDESTALPHA DESTCOLOR INVDESTCOLOR SRCALPHASAT',
);
export const BLENDOP = numbered('ADD SUBTRACT REVSUBTRACT MIN MAX');
export const CMP = numbered('NEVER LESS EQUAL LESSEQUAL GREATER NOTEQUAL GREATEREQUAL ALWAYS');
export const CULL = numbered('NONE CW CCW');
export const ADDRESS = numbered('WRAP MIRROR CLAMP BORDER MIRRORONCE');
export const FILTER = numbered('NONE POINT LINEAR', 0);
export const USAGES = numbered(
  'POSITION BLENDWEIGHT BLENDINDICES NORMAL PSIZE TEXCOORD TANGENT BINORMAL TESSFACTOR POSITIONT COLOR FOG DEPTH SAMPLE',
  0,
);
export const SAMPLER_STATES = numbered(
  'ADDRESSU ADDRESSV ADDRESSW BORDERCOLOR MAGFILTER MINFILTER MIPFILTER MIPMAPLODBIAS MAXMIPLEVEL MAXANISOTROPY',
);
export const RENDER_STATES: Record<string, number> = {
  ZENABLE: 7,
  ...numbered('ZWRITEENABLE ALPHATESTENABLE', 14),
  ...numbered('SRCBLEND DESTBLEND', 19),
  ...numbered('CULLMODE ZFUNC ALPHAREF ALPHAFUNC DITHERENABLE ALPHABLENDENABLE', 22),
  ...numbered(
    'STENCILENABLE STENCILFAIL STENCILZFAIL STENCILPASS STENCILFUNC STENCILREF STENCILMASK STENCILWRITEMASK',
    52,
  ),
  COLORWRITEENABLE: 168,
  BLENDOP: 171,
  SLOPESCALEDEPTHBIAS: 175,
  DEPTHBIAS: 195,
  ...numbered('SEPARATEALPHABLENDENABLE SRCBLENDALPHA DESTBLENDALPHA BLENDOPALPHA', 206),
};

export function known(table: Record<string, number>, name: string): number {
  if (!Object.hasOwn(table, name)) throw new Error(`unknown name ${name}; known: ${Object.keys(table).join(', ')}`);
  return table[name]!;
}
